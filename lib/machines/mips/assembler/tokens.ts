// Cuts assembly text into statements of tokens. A statement ends at a line end or a semicolon.
import { type Diagnostics, fail } from "../../../base/diagnostic.js";
import { straighten } from "../../../base/encoding.js";
import type { Source, Span } from "../../../base/source.js";

/** A `word` is a name, a register, a directive or a macro's parameter. A string's or character's text is its inside. */
export type Token = Span & {
  readonly kind: "word" | "number" | "string" | "character" | "mark";
  readonly text: string;
};

const NUMBER = /0[xX]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?[\w.]*/y;
const WORD = /[%\p{L}_.$][\p{L}\p{N}_.$]*/uy;
const MARKS = ",():+-*/=<>&|~";

export function readStatements(source: Source, diagnostics: Diagnostics, take: (tokens: Token[]) => void): void {
  const text = straighten(source.text);
  let at = 0;
  let tokens: Token[] = [];

  function add(kind: Token["kind"], end: number, inside: string = text.slice(at, end)): void {
    tokens.push({ kind, text: inside, source, start: at, end });
    at = end;
  }

  function matches(pattern: RegExp, kind: Token["kind"]): boolean {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    add(kind, pattern.lastIndex);
    return true;
  }

  /** Curly quotes inside straight ones are the string's own. */
  function quoted(quote: string, lineEnd: number): void {
    const within = source.text[at] === quote ? source.text : text;
    let end = at + 1;
    while (end < lineEnd && within[end] !== quote) end += within[end] === "\\" ? 2 : 1;
    const kind = quote === '"' ? "string" : "character";
    if (end >= lineEnd) {
      fail("unclosed-quote", `this ${kind} has no closing ${quote}`, source.span(at, lineEnd), {
        hint: "it must end on the line where it starts; write \\n for a line break",
      });
    }
    add(kind, end + 1, source.text.slice(at + 1, end));
  }

  function finish(): void {
    if (tokens.length > 0) take(tokens);
    tokens = [];
  }

  function readLine(lineEnd: number): void {
    while (at < lineEnd && text[at] !== "#") {
      const character = text[at];
      if (character === " " || character === "\t") at++;
      else if (character === ";") {
        finish();
        at++;
      } else if (character === '"' || character === "'") quoted(character, lineEnd);
      else if (text.startsWith("//", at) || text.startsWith("/*", at)) {
        fail("bad-comment", "a comment starts with `#` in MIPS assembly", source.span(at, at + 2));
      } else if (MARKS.includes(character)) add("mark", at + 1, character);
      else if (!(character <= "9" && matches(NUMBER, "number")) && !matches(WORD, "word")) {
        const whole = String.fromCodePoint(text.codePointAt(at) ?? 0);
        const hint = character === "[" ? "an address is written `4($sp)`, or `label($t0)`" : undefined;
        fail("bad-character", `\`${whole}\` has no meaning here`, source.span(at, at + whole.length), { hint });
      }
    }
  }

  while (at < text.length) {
    const found = text.indexOf("\n", at);
    const lineEnd = found < 0 ? text.length : found;
    diagnostics.attempt(() => readLine(lineEnd));
    // Of a spoilt statement only the label is kept, so that its uses are not reported too.
    if (at < lineEnd && text[at] !== "#") tokens.length = isMark(tokens[1], ":") ? 2 : 0;
    finish();
    at = lineEnd + 1;
  }
}

export function isMark(token: Token | undefined, mark: string): boolean {
  return token?.kind === "mark" && token.text === mark;
}
