// Likely slips in a textbook grammar, where nothing is declared and so any word is a valid terminal.
import type { Diagnostics } from "../../base/diagnostic.js";
import { cover } from "../../base/source.js";
import { didYouMean } from "../../base/spelling.js";
import { clip, count } from "../../base/words.js";
import { alternativesOf, looksRunTogether, type Piece, type Sides, type Splitter } from "./bnf-symbols.js";
import { EMPTY_WORDS } from "./reading.js";

/** The spellings that mark a nonterminal: `A'`, `Stmt` and `<stmt>`. A word in capitals is as often a token. */
const SHAPES = [/^\p{Lu}\d*'*$/u, /^\p{Lu}\p{Ll}/u, /^<\p{L}.*>$/u];

/** Looking for a near spelling takes time for each pair of names. */
const MOST_COMPARISONS = 200_000;

export function warnOfUndefined(
  sides: readonly Sides[],
  defined: ReadonlySet<string>,
  declared: ReadonlySet<string>,
  diagnostics: Diagnostics,
): void {
  const names = [...defined];
  const hasCapitals = names.some((name) => SHAPES[0].test(name) || SHAPES[1].test(name));
  const shapes = [
    ...(hasCapitals ? SHAPES.slice(0, 2) : []),
    ...(names.some((name) => SHAPES[2].test(name)) ? [SHAPES[2]] : []),
  ];
  const pieces = sides.flatMap(({ right }) => right);
  const used = new Set(pieces.map(({ text }) => text));
  const unused = names.slice(1).filter((name) => !used.has(name));
  const seen = new Set<string>();
  for (const { kind, text, span } of pieces) {
    if (kind !== "symbol" || defined.has(text) || declared.has(text) || EMPTY_WORDS.has(text) || seen.has(text))
      continue;
    // That has had a warning of its own.
    if (looksRunTogether(text, defined)) continue;
    const hasShape = shapes.some((shape) => shape.test(text));
    const affordable = seen.add(text).size * names.length < MOST_COMPARISONS;
    // A terminal in small letters is suspect only if it nearly spells a nonterminal that no rule uses.
    const likely = affordable && text.length > 2 ? didYouMean(text, hasShape ? names : unused) : undefined;
    if (!hasShape && likely === undefined) continue;
    diagnostics.warning("undefined-symbol", `\`${clip(text)}\` has no rules, so it is taken as a terminal`, span, {
      hint: likely ?? `give it a rule, or declare it with \`%token ${clip(text)}\``,
    });
  }
}

/** Whole alternatives that are terminals here, but seldom meant so. */
const HABITS: readonly (readonly [pattern: RegExp, hint: string])[] = [
  [/^(?:[∈Єє∅Ø]|lambda|empty)$/, "for the empty string, write `ε` or `epsilon`; for the terminal, put it in quotes"],
  [/^(?:\[(?:\w-\w)+_?\][*+]?|\w\.\.\.?\w)$/, "a grammar has no classes of characters: write `0 | ... | 9`"],
];

export function warnOfHabits(sides: readonly Sides[], defined: ReadonlySet<string>, diagnostics: Diagnostics): void {
  for (const pieces of sides.flatMap(({ right }) => alternativesOf(right))) {
    if (pieces.length > 16 || pieces.some(({ kind, text }) => kind !== "symbol" || defined.has(text))) continue;
    const text = pieces.map((piece) => piece.text).join("");
    const hint = HABITS.find(([pattern]) => pattern.test(text))?.[1];
    if (hint === undefined) continue;
    const span = cover(pieces[0].span, pieces[pieces.length - 1].span);
    diagnostics.warning("likely-slip", `\`${text}\` is taken as ${count(pieces.length, "terminal")}`, span, { hint });
  }
}

export function warnOfMixture(runTogether: readonly Piece[], splitter: Splitter, diagnostics: Diagnostics): void {
  for (const piece of runTogether.slice(0, 1)) {
    const symbols = splitter.split([piece], "words").map(({ text }) => text);
    const message = `\`${clip(piece.text)}\` is read as \`${clip(symbols.join(" "))}\`, though other rules put blanks between their symbols`;
    diagnostics.warning("mixed-symbols", message, piece.span, {
      hint: "put blanks between all symbols, or choose with `--symbols words` or `--symbols letters`",
    });
  }
}
