import { ANY } from "../../scanning/charset.js";
import type { Expression } from "../../scanning/readers/expression.js";
import { DIALECTS, type Syntax } from "../../scanning/regex/syntax.js";
import type { View } from "../magic.js";
import { flag, oneOf, rereads, type Values } from "../options.js";
import { regularOptions } from "../regular/options.js";
import type { Regular } from "../regular/regular.js";

export const options = {
  dialect: rereads(
    oneOf(
      ["textbook", "lex", "formal"],
      "textbook",
      "`lex` has flex's rules; in `formal`, `+` is union and `.` is concatenation",
    ),
  ),
  dot: rereads(oneOf(["any", "concat", "literal"], undefined, "What `.` is, in place of the dialect's reading")),
  brackets: rereads(oneOf(["class", "option"], "class", "What `[ ]` is")),
  braces: rereads(oneOf(["count", "repeat"], "count", "Whether `{ }` holds a count or a name, or means zero or more")),
  plus: rereads(oneOf(["repeat", "union", "literal"], undefined, "What `+` is, in place of the dialect's reading")),
  "ignore-case": rereads(flag("Each ASCII letter also matches its other case")),
  style: rereads(
    oneOf(
      ["1", "2"],
      "1",
      "Thompson's construction with a start and a final state for each fragment, or with a tail edge and a head state",
    ),
  ),
  ...regularOptions,
};

export type RegexResult = Regular & { readonly expression: Expression; readonly syntax: Syntax; readonly style: 1 | 2 };

export type RegexView<Data> = View<RegexResult, typeof options, Data>;

export function syntaxOf(chosen: Values<typeof options>): Syntax {
  const dialect = DIALECTS[chosen.dialect];
  const { dot = dialect.dot, plus = dialect.plus, brackets, braces, alphabet = ANY } = chosen;
  return { ...dialect, dot, plus, brackets, braces, universe: alphabet, ignoreCase: chosen["ignore-case"] };
}
