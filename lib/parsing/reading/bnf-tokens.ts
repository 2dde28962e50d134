// The first of three passes over a textbook grammar: text to tokens. What is one symbol is decided later, in bnf-symbols.ts.
import type { Budget } from "../../base/budget.js";
import type { Diagnostics } from "../../base/diagnostic.js";
import { straighten } from "../../base/encoding.js";
import type { Source, Span } from "../../base/source.js";
import { endOfCode, matchAt } from "./code.js";

type Kind = "word" | "sign" | "angled" | "quoted" | "action" | "arrow" | "bar" | "separator" | "directive";

export type BnfToken = {
  readonly kind: Kind;
  readonly text: string;
  readonly span: Span;
  /** How many blanks stand before it. A tab counts as several. */
  readonly gap: number;
  readonly startsLine: boolean;
};

const ARROW = /::==?|:: =|-{1,2}>|—>|[→⟶➔➝⇒\uf0ae\uf0e0]/y;
const ANGLED = /<[\p{L}_](?:[\p{L}\p{N}_' -]{0,80}[\p{L}\p{N}_'])?>'*|⟨[^⟨⟩\n]{1,80}⟩/uy;
const PATTERNS: readonly (readonly [Kind, RegExp])[] = [
  ["arrow", ARROW],
  ["separator", /;;(?!;)/y],
  ["sign", /(?<=\S )\|\|(?= +\S)|:=|=>/y],
  ["bar", /[|∣│]/y],
  ["directive", /%(?:left|right|nonassoc|precedence|token|start|prec|empty)\b|(?<=^ *)%(?:%|[a-z][\w-]*)/my],
  ["quoted", /'(?:[^'\\\s]|\\.)*'|"(?:(?:[^"\\\s]|\\.)(?:[^"\\\n]|\\.)*)?"|' '|" "|'\\'|"\\"|'''/y],
  // A quote after a word is a prime, unless it opens a terminal, as in `E'+'T`.
  ["word", /[\p{L}\p{N}\p{M}_]+(?:'(?![^\p{L}\p{N}\s']')|″)*/uy],
];

/** The actions that the course writes as one word. */
export const NAMED_ACTION = /^\s*(push|add|subtract|multiply|divide|negate|print|act(?:ion)?\d*)\s*$/;

/** Braces may also be terminals or EBNF, so they hold an action only if it shows. */
const CODE =
  /\{(?!\s*\{)(?:(?!->|::=)[^}→]){0,400}?(?:\$\$|\$\d|\b(?:print|push|pop|fresh|symbols\.\w+|console\.log)\(|\bthrow new\b)/y;
/** A translation scheme sets an attribute of a nonterminal: `{ E.val = … }`. */
const ATTRIBUTE = /(?<=\{ ?)[\p{L}_]+'*(?=\d?\.\p{L}+ ?:?=)/uy;
const YACC_CODE = /\{(?:\s*\}|[^}'"]{0,400}?(?:[;=]|\w\())/y;

export function bnfTokens(source: Source, diagnostics: Diagnostics, budget: Budget): BnfToken[] {
  const text = straighten(source.text);
  const hasAngles = /^[\s\d().]{0,40}[<⟨][^<>\n]{1,82}[>⟩]'*\s*(?::|-+>|[=→⟶])/m.test(text);
  const hasColons =
    /^\s{0,40}[\w'-]+\s*:(?![:=])/m.test(text) &&
    !/->|→|::=/.test(text.replace(/'.{0,40}?'|".{0,80}?"|\{.{0,200}\}/g, ""));
  const heads = new Set(Array.from(text.matchAll(/(?<!\S)(\S{1,80}?)[ \t]*(?:->|→|::=)/g), (match) => match[1]));
  const lastCommentEnd = text.lastIndexOf("*/");
  const tokens: BnfToken[] = [];
  let gap = 0;
  let startsLine = true;

  /** After a single blank, `#` and `//` may be terminals. They start a comment if prose follows. */
  function commentAt(at: number): string | undefined {
    if (lastCommentEnd > at + 1 && text.startsWith("/*", at) && (gap > 0 || startsLine)) {
      return text.slice(at, text.indexOf("*/", at + 2) + 2);
    }
    const start = matchAt(/(?:#|\/\/).{0,200}/y, text, at);
    if (start === undefined || (gap === 0 && !startsLine)) return undefined;
    const [first = "", ...rest] = start.replace(/^(#|\/\/)\s*/, "").split(/\s+/);
    const isProse =
      !heads.has(first) && !rest.includes("|") && /\p{L}{4}|\p{L}{3} \p{L}{2}|(?![\0-\u03ff])\p{L}/u.test(start);
    return startsLine || isProse || (gap > 1 && first !== "") ? matchAt(/.*/y, text, at) : undefined;
  }

  function tokenAt(at: number): [Kind, number] {
    if (text[at] === "{") {
      const named = matchAt(/\{\w+\}/y, text, at)?.slice(1, -1);
      if (named && NAMED_ACTION.test(named) && !heads.has(named)) return ["action", at + named.length + 2];
      const setsAttribute = heads.has(matchAt(ATTRIBUTE, text, at + (text[at + 1] === " " ? 2 : 1)) ?? "");
      if (setsAttribute || matchAt(CODE, text, at) || (hasColons && matchAt(YACC_CODE, text, at))) {
        const end = endOfCode(source.text, at);
        if (end < 0)
          diagnostics.error("unclosed-code", "this action is never closed", source.span(at, at + 1), {
            hint: "add a `}`",
          });
        return ["action", end < 0 ? text.length : end];
      }
    }
    const angled = matchAt(ANGLED, text, at);
    if (angled !== undefined && (hasAngles || /^.\p{Ll}{2}/u.test(angled))) return ["angled", at + angled.length];
    for (const [kind, pattern] of PATTERNS) {
      const found = matchAt(pattern, text, at);
      if (found !== undefined) return [kind, at + found.length];
    }
    if (matchAt(/['"][^\s|]/y, text, at)) {
      diagnostics.error("unclosed-quote", "this quote is never closed", source.span(at, at + 1), {
        hint: "write a quoted terminal as `'+'`; for the quote itself, put blanks around it",
      });
    }
    return ["sign", at + String.fromCodePoint(text.codePointAt(at) ?? 0).length];
  }

  for (let at = 0; at < text.length; ) {
    budget.spend();
    const skipped = matchAt(/\s/y, text, at) ?? commentAt(at);
    if (skipped !== undefined) {
      gap = skipped === "\n" ? 0 : gap + (skipped === " " ? 1 : 4);
      startsLine ||= skipped.includes("\n");
      at += skipped.length;
      continue;
    }
    const [kind, end] = tokenAt(at);
    tokens.push({
      kind,
      text: (kind === "action" ? source.text : text).slice(at, end),
      span: source.span(at, end),
      gap,
      startsLine,
    });
    [at, gap, startsLine] = [end, 0, false];
  }
  return tokens;
}

export function isTight({ gap, startsLine }: BnfToken): boolean {
  return gap === 0 && !startsLine;
}
