// The notation that IR trees and tile patterns share: `HEAD(part, part)`, `HEAD word` and `[part, part]`.
import type { Budget } from "../../base/budget.js";
import { fail } from "../../base/diagnostic.js";
import { checkNesting } from "../../base/limits.js";
import type { Span } from "../../base/source.js";
import { clip } from "../../base/words.js";

/** A list has the head `[`. A bare word has no parts, which is not the same as `()`. */
export type Term = { readonly head: string; readonly parts?: readonly Term[]; readonly span: Span };

const TOKEN = /2\^k|-?\d\w*|[\p{L}_$][\p{L}\p{N}_$.]*'*|<[=><]?|>[=>]?|[=!]=|\S/uy;
const WORD = /^(-?\d|[\p{L}_$])/u;

/** Heads that may take their one part without brackets, as in `TEMP i`. */
const LEAVES = /^(CONST|NAME|TEMP|LABEL|JUMP)$/;

/** Reads the terms within `span` of `text`, which is the source's text with comments blanked. */
export class TermReader {
  private token = "";
  private start = 0;
  private lastEnd: number;
  private onNewLine = false;

  constructor(
    private readonly text: string,
    private readonly span: Span,
    private readonly budget: Budget,
  ) {
    this.lastEnd = span.start;
    this.scan();
  }

  /** Terms may be separated by commas, semicolons or only blanks. */
  all(): Term[] {
    const terms: Term[] = [];
    for (;;) {
      while (this.token === "," || this.token === ";") this.advance();
      if (this.token === "") return terms;
      terms.push(this.term(1));
    }
  }

  private term(depth: number): Term {
    this.budget.spend();
    const head = this.token;
    const first = this.here();
    checkNesting(depth, first);
    if (head === "" || "(),;]".includes(head)) fail("syntax", `expected a tree, but found ${this.found()}`, first);
    this.advance();
    let parts: Term[] | undefined;
    if (head === "[") parts = this.parts("]", first, depth);
    else if (this.token === "(") {
      const opening = this.here();
      this.advance();
      parts = this.parts(")", opening, depth);
    } else if (LEAVES.test(head) && !this.onNewLine && WORD.test(this.token)) parts = [this.term(depth + 1)];
    return { head, parts, span: { ...first, end: this.lastEnd } };
  }

  private parts(closer: string, opening: Span, depth: number): Term[] {
    const parts: Term[] = [];
    while (this.token !== closer) {
      if (parts.length > 0) {
        if (this.token !== ",") {
          fail("syntax", `expected \`,\` or \`${closer}\`, but found ${this.found()}`, this.here(), {
            notes: [{ message: "the bracket was opened here", span: opening }],
            hint: /^[-+*/]/.test(this.token) ? "an operator stands before its operands, as in `+(a, b)`" : undefined,
          });
        }
        this.advance();
      }
      parts.push(this.term(depth + 1));
    }
    this.advance();
    return parts;
  }

  private here(): Span {
    const start = this.token === "" ? this.lastEnd : this.start;
    return this.span.source.span(start, start + this.token.length);
  }

  private found(): string {
    return this.token === "" ? "the end of the text" : `\`${clip(this.token)}\``;
  }

  private advance(): void {
    this.lastEnd = this.start + this.token.length;
    this.scan();
  }

  private scan(): void {
    this.onNewLine = false;
    for (this.start = this.lastEnd; /\s/.test(this.text[this.start] ?? ""); this.start++) {
      if (this.text[this.start] === "\n") this.onNewLine = true;
    }
    TOKEN.lastIndex = this.start;
    this.token = this.start < this.span.end ? (TOKEN.exec(this.text)?.[0] ?? "") : "";
  }
}
