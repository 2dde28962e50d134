// Random expressions, in a spelling that we, flex and JavaScript's RegExp all read alike.
import fc from "fast-check";

export const expressions: fc.Arbitrary<string> = fc.letrec<{ regex: string }>((tie) => ({
  regex: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    fc.constantFrom("a", "b", "c", "[ab]", "[^a]", "[b-c]"),
    fc.tuple(tie("regex"), tie("regex")).map(([x, y]) => `${x}${y}`),
    fc.tuple(tie("regex"), tie("regex")).map(([x, y]) => `(${x}|${y})`),
    fc
      .tuple(tie("regex"), fc.constantFrom("*", "+", "?", "{2}", "{1,2}", "{2,}", "{0,2}"))
      .map(([x, sign]) => `(${x})${sign}`),
  ),
})).regex;

/** Every word over the letters up to a length, shortest first and then in order. */
export function allWords(letters: string, longest: number): string[] {
  const words = [""];
  for (const word of words) if (word.length < longest) words.push(...Array.from(letters, (letter) => word + letter));
  return words;
}
