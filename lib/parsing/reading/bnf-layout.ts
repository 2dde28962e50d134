// The second pass over a textbook grammar: where each rule and declaration starts and ends.
import type { Budget } from "../../base/budget.js";
import type { Diagnostics } from "../../base/diagnostic.js";
import { cover } from "../../base/source.js";
import { clip } from "../../base/words.js";
import { type BnfToken, isTight } from "./bnf-tokens.js";

/** A left side with all its alternatives. The bars are still among the tokens. */
export type Definition = { readonly left: readonly BnfToken[]; readonly arrow: BnfToken; readonly right: BnfToken[] };

export type Layout = {
  readonly definitions: readonly Definition[];
  /** Each starts with its directive. */
  readonly declarations: readonly (readonly BnfToken[])[];
  readonly firstNumber?: number;
  readonly remarks: readonly string[];
};

/** These are terminals too, so they are arrows only after the first name of a line. */
const WEAK_ARROWS = [":", ":=", "=", "=>"];
const LONGEST_LEFT = 24;

export function layOut(tokens: readonly BnfToken[], diagnostics: Diagnostics, budget: Budget): Layout {
  const definitions: Definition[] = [];
  const declarations: BnfToken[][] = [];
  let firstNumber: number | undefined;
  let open: Definition | undefined;
  let indent = 0;
  let openStartsLine = true;
  let separator: string | undefined;
  const style = (): string | undefined => definitions[0]?.arrow.text;
  const isWeak = (): boolean => style() === ":" || style() === "=";

  function endOfLine(from: number): number {
    let at = from + 1;
    while (at < tokens.length && !tokens[at].startsLine && tokens[at].kind !== "separator") at++;
    return at;
  }

  // number = "(" digits ")" | digits (")" | "." | ":")?
  function afterNumber(at: number): number {
    const digits = tokens[at].text === "(" ? at + 1 : at;
    if (!/^\d+$/.test(tokens[digits]?.text ?? "")) return at;
    const next = tokens[digits + 1];
    if (next !== undefined && isTight(next) && /^[).:]$/.test(next.text)) return digits + 2;
    return digits === at && next?.kind !== "arrow" ? at + 1 : at;
  }

  // name = angled | word ("-" word)*
  function afterName(at: number): number {
    if (tokens[at]?.kind === "angled") return at + 1;
    if (tokens[at]?.kind !== "word") return at;
    let end = at + 1;
    while (
      end < at + LONGEST_LEFT &&
      tokens[end + 1]?.kind === "word" &&
      tokens[end].text === "-" &&
      isTight(tokens[end]) &&
      isTight(tokens[end + 1])
    )
      end += 2;
    return end;
  }

  /** The arrow of a rule that starts a line at `at`, if one does. */
  function arrowOfLine(at: number): number | undefined {
    const end = afterName(at);
    if (end >= tokens.length) return undefined;
    const { kind, text } = tokens[end];
    if (end > at && kind === "arrow") return end;
    if (end > at && WEAK_ARROWS.includes(text) && (text === (style() ?? text) || (text === ":=" && !isWeak())))
      return end;
    if (isWeak()) return undefined;
    for (let next = at; next < Math.min(tokens.length, at + LONGEST_LEFT); next++) {
      if ((next > at && tokens[next].startsLine) || /bar|separator|action/.test(tokens[next].kind)) break;
      if (tokens[next].kind === "arrow") return next;
    }
    return undefined;
  }

  /** Slides put several rules on a line. An arrow after one blank is a terminal, as in `T -> T -> T`. */
  function arrowWithinLine(at: number, name: number): number | undefined {
    const end = afterName(name);
    if (end === name || tokens[end]?.text !== (open ?? definitions[0])?.arrow.text || tokens[end]?.startsLine)
      return undefined;
    if (/^[;.,]$/.test(tokens[at - 1].text) && tokens[at].gap > 0) return end;
    // A line's first arrow may be padded to a column. A later one may have an empty right side.
    if (tokens[end].kind !== "arrow" || (tokens[at - 1] === open?.arrow && openStartsLine)) return undefined;
    return tokens[at].gap > 1 || tokens[end].text.startsWith("::") ? end : undefined;
  }

  for (let at = 0; at < tokens.length; ) {
    budget.spend();
    const token = tokens[at];
    const isFirst = token.startsLine || tokens[at - 1].kind === "separator";
    if (token.kind === "separator") {
      [at, open] = [at + 1, undefined];
      continue;
    }
    if (isFirst && token.kind === "directive" && token.text !== "%prec" && token.text !== "%empty") {
      declarations.push(tokens.slice(at, endOfLine(at)));
      [at, open] = [endOfLine(at), undefined];
      continue;
    }
    const name = isFirst || (firstNumber !== undefined && token.gap > 1) ? afterNumber(at) : at;
    const arrow = isFirst ? arrowOfLine(name) : arrowWithinLine(at, name);
    if (arrow !== undefined && arrow > name) {
      if (definitions.length === 0 && name > at) firstNumber = Number(tokens[token.text === "(" ? at + 1 : at].text);
      if (!isFirst && token.gap === 1 && /^[;.,]$/.test(tokens[at - 1].text)) separator = tokens[at - 1].text;
      open = { left: tokens.slice(name, arrow), arrow: tokens[arrow], right: [] };
      definitions.push(open);
      openStartsLine = isFirst;
      if (token.startsLine) indent = token.gap;
      at = arrow + 1;
    } else if (
      open !== undefined &&
      (tokens[name]?.kind === "bar" || arrow === name) &&
      (!isFirst || name === at || firstNumber !== undefined)
    ) {
      // A line that starts with the arrow repeats the left side.
      open.right.push({ ...tokens[name], kind: "bar" });
      at = name + 1;
    } else if (open !== undefined && (!isFirst || continues(open, token, indent))) {
      if (token.kind === "arrow" && token.text === open.arrow.text) {
        diagnostics.warning("arrow-terminal", `this \`${token.text}\` is taken as a terminal`, token.span, {
          hint: `start a new rule on a new line; for the terminal, write \`"${token.text}"\``,
        });
      }
      open.right.push(token);
      at++;
    } else {
      reportLine(tokens.slice(at, endOfLine(at)), diagnostics);
      at = endOfLine(at);
      // Its continuation lines would only repeat the error.
      while (tokens[at]?.kind === "bar") at = endOfLine(at);
    }
  }
  return { definitions, declarations, firstNumber, remarks: dropTerminators(definitions, separator) };
}

function continues({ arrow, right }: Definition, token: BnfToken, indent: number): boolean {
  if (arrow.text === ":") return right.at(-1)?.text !== ";" || token.text === ";";
  return token.gap > indent || right.at(-1)?.kind === "bar" || token.kind === "action" || token.text === ";";
}

function reportLine(line: readonly BnfToken[], diagnostics: Diagnostics): void {
  const [first] = line;
  if (first.kind === "bar" || first.kind === "arrow") {
    diagnostics.error("missing-left-side", `this \`${first.text}\` has no left side before it`, first.span, {
      hint: "a rule starts with a nonterminal, as in `E -> E + T | T`",
    });
    return;
  }
  diagnostics.error(
    "missing-arrow",
    "this line is not a rule: it has no arrow",
    cover(first.span, line[line.length - 1].span),
    {
      hint: `write \`${clip(first.kind === "word" || first.kind === "angled" ? first.text : "A")} -> …\`; to go on with the rule above, start with \`|\` or indent the line`,
    },
  );
}

/**
 * Yacc ends a rule with `;`. After an arrow, such a mark is a terminal, unless it has been a `separator` between two rules
 * on a line, or it ends every rule and stands nowhere else.
 */
function dropTerminators(definitions: readonly Definition[], separator: string | undefined): string[] {
  if (definitions[0]?.arrow.text === ":") {
    for (const { right } of definitions) while (right.at(-1)?.text === ";") right.pop();
    return [];
  }
  const mark = separator ?? definitions[0]?.right.at(-1)?.text ?? "";
  const endsAll = definitions.every(
    ({ right }) => right.length > 0 && right.findIndex(({ text }) => text === mark) === right.length - 1,
  );
  const isTerminator = /^[;.]$/.test(mark) && endsAll && (definitions.length > 1 || definitions[0].arrow.text === "=");
  if (separator === undefined && !isTerminator) return [];
  for (const { right } of definitions) if (right.at(-1)?.text === mark) right.pop();
  return [`A \`${mark}\` at the end of a rule is not taken as a terminal. For the terminal, write \`"${mark}"\`.`];
}
