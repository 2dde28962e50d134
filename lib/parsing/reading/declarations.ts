// Checks the `%start` and precedence declarations, which both notations have.
import type { Diagnostics } from "../../base/diagnostic.js";
import type { Span } from "../../base/source.js";
import { didYouMean } from "../../base/spelling.js";
import { clip } from "../../base/words.js";
import type { Associativity, Level } from "../grammar.js";

export type Named = { readonly name: string; readonly span: Span };

export type DeclaredLevel = { readonly associativity: Associativity; readonly symbols: readonly Named[] };

export function checkStart(
  start: Named | undefined,
  defined: ReadonlySet<string>,
  diagnostics: Diagnostics,
): string | undefined {
  if (start === undefined || defined.has(start.name)) return start?.name;
  const message =
    start.name === "%start"
      ? "`%start` needs a nonterminal after it"
      : `the start symbol \`${clip(start.name)}\` has no rules`;
  diagnostics.error("undefined-start", message, start.span, { hint: didYouMean(start.name, defined) });
  return undefined;
}

/** `precs` are the symbols that follow a `%prec`. */
export function checkLevels(
  levels: readonly DeclaredLevel[],
  precs: readonly Named[],
  defined: ReadonlySet<string>,
  diagnostics: Diagnostics,
): Level[] {
  const ranked = new Map<string, Span>();
  for (const { name, span } of levels.flatMap((level) => level.symbols)) {
    if (defined.has(name)) {
      diagnostics.error(
        "nonterminal-precedence",
        `\`${clip(name)}\` is a nonterminal; only terminals have a precedence`,
        span,
      );
    } else if (ranked.has(name)) {
      diagnostics.error("repeated-precedence", `\`${clip(name)}\` already has a precedence`, span, {
        hint: "for a second use, such as unary minus, declare a made-up terminal and name it with `%prec`",
        notes: [{ message: "it is declared here", span: ranked.get(name) }],
      });
    } else ranked.set(name, span);
  }
  for (const { name, span } of precs.filter((prec) => !ranked.has(prec.name))) {
    diagnostics.warning("no-precedence", `\`${clip(name)}\` has no precedence to give to this rule`, span, {
      hint: didYouMean(name, ranked.keys()) ?? "declare it with `%left`, `%right`, `%nonassoc` or `%precedence`",
    });
  }
  return levels.map(({ associativity, symbols }) => ({ associativity, names: symbols.map(({ name }) => name) }));
}
