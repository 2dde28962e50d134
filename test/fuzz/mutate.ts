// Seeded damage to text, and to JSON.
import type { Random } from "../../lib/teaching/random.js";

export const NUMBERS = "0 1 2 3 -1 7 08 0x 1.5 1e3 255 32768 65536 2147483647 -2147483648 4294967296 1e999".split(" ");

const SCRAPS = [
  ..."()[]{}<>|*+-^$/\\\"'`,;:=%.#~?!@&_ \n\n\t\r\0ε∅→’é\u00a0\u200b\u0301\u2028\ufeff\ud800😀𝑥א",
  ..."-> := .. ... %% /* */ // (* %{ %} () '' \"\" \\x \\u{110000} -- $$ $9 S' nil end error main".split(" "),
  ..."constructor __proto__ toString length undefined".split(" "),
  ...NUMBERS,
  "9".repeat(400),
  "x".repeat(300),
];

function wordsOf(text: string): string[] {
  return text.match(/\w+|[ \t]+|[^]/gu) ?? [""];
}

/** Most of them keep the text's shape, so that a good share gets past its reader. */
const EDITS: ((text: string, random: Random, other: string) => string)[] = [
  (text, random) => spliced(wordsOf(text), random, random.between(1, 3), []),
  (text, random) => spliced(wordsOf(text), random, random.between(0, 1), [random.pick(SCRAPS)]),
  (text, random, other) => spliced(wordsOf(text), random, random.between(0, 1), [random.pick(wordsOf(other))]),
  (text, random) => spliced(text.split(""), random, random.between(0, 1), [random.pick(SCRAPS)]),
  (text, random) => replaced(text, /\d+/g, random, () => random.pick(NUMBERS)),
  (text, random) => replaced(text, /[a-z]\w*/gi, random, random.pick.bind(random)),
  (text, random) => replaced(text, /[^\w\s]+/g, random, random.pick.bind(random)),
  (text, random) => {
    const [name, other] = [random.pick(text.match(/[a-z]\w*/gi) ?? [""]), random.pick(SCRAPS)];
    return wordsOf(text)
      .map((word) => (word === name ? other : word))
      .join("");
  },
  (text, random) => spliced(linesOf(text), random, 1, []),
  (text, random) => spliced(linesOf(text), random, 0, [random.pick(linesOf(text))]),
  (text, random, other) => spliced(linesOf(text), random, random.between(0, 1), [random.pick(linesOf(other))]),
  (text, random) => {
    const at = random.between(0, text.length);
    const end = random.between(at, at + 12);
    return random.pick([
      text.slice(0, at),
      text.slice(at),
      text.slice(0, end) + text.slice(at, end).repeat(30) + text.slice(end),
    ]);
  },
];

function linesOf(text: string): string[] {
  return text.split("\n").map((line) => `${line}\n`);
}

function spliced(pieces: string[], random: Random, cut: number, added: string[]): string {
  return pieces.toSpliced(random.between(0, pieces.length - 1), cut, ...added).join("");
}

function replaced(text: string, pattern: RegExp, random: Random, by: (all: string[]) => string): string {
  const all = text.match(pattern) ?? [];
  let left = random.between(0, all.length - 1);
  return text.replace(pattern, (found) => (left-- === 0 ? by(all) : found));
}

/** `other` is a text of the same kind, to borrow from. */
export function mutate(text: string, random: Random, other: string = text): string {
  let result = text;
  for (let edits = random.pick([1, 1, 1, 2, 3]); edits > 0; edits--) result = random.pick(EDITS)(result, random, other);
  return result;
}

/** One value somewhere within is removed, or replaced by one of another type. */
export function mutateJson(value: any, random: Random): any {
  if (typeof value !== "object" || value === null || random.chance(0.15) || Object.keys(value).length === 0)
    return random.pick([undefined, null, 0, true, "", "code", "constructor", [], [[]], [null], {}, { toString: 1 }]);
  const key = random.pick(Object.keys(value));
  return Object.assign(structuredClone(value), { [key]: mutateJson(value[key], random) });
}
