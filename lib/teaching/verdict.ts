// What marking gives back. Every check ends in a Verdict, and one document shows them all.
import { type Diagnostic, Failure } from "../base/diagnostic.js";
import type { Span } from "../base/source.js";
import type { Inline } from "../view/document.js";

export type Mistake = {
  /** A whole sentence: what is wrong, with a reason or a counterexample, and no more of the key than that takes. */
  readonly message: Inline;
  /** Its place in the answer. What is missing altogether has none. */
  readonly span?: Span;
};

export type Verdict = {
  /** From 0 to 1. It is 1 just if there is no mistake. */
  readonly score: number;
  /** The one to mend first comes first. */
  readonly mistakes: readonly Mistake[];
  /** What was found right, or how far the check looked. It is always shown. */
  readonly remark?: Inline;
  /** Nothing was written. */
  readonly blank?: boolean;
  /** The limit that the answer reached, for the one who marks a class. */
  readonly stopped?: string;
};

/** However small a mistake is beside the whole, it costs a visible share. */
const BEST_WITH_A_MISTAKE = 0.99;

/** `share` is the part of the work that is right. It counts only if there are mistakes. */
export function verdict(share: number, mistakes: readonly Mistake[], remark?: Inline): Verdict {
  if (mistakes.length === 0) return { score: 1, mistakes, remark };
  const score = share > 0 ? Math.min(Math.floor(share * 100 + 1e-9) / 100, BEST_WITH_A_MISTAKE) : 0;
  return { score, mistakes, remark };
}

/** Counts the facts that an answer has right against those that it has wrong or lacks, so guessing gains nothing. */
export class Tally {
  private rights = 0;
  private wrongs = 0;
  private readonly mistakes: Mistake[] = [];

  right(facts: number = 1): void {
    this.rights += facts;
  }

  /** One mistake, which costs this many facts. */
  wrong(message: Inline, span?: Span, facts: number = 1): void {
    this.wrongs += facts;
    this.mistakes.push({ message, span });
  }

  /** With the mistakes in the order of the answer's lines, and last those that have no place. */
  verdict(remark?: Inline): Verdict {
    const line = ({ span }: Mistake): number => span?.source.line(span.start) ?? Number.MAX_SAFE_INTEGER;
    return verdict(
      this.rights / (this.rights + this.wrongs),
      this.mistakes.toSorted((a, b) => line(a) - line(b)),
      remark,
    );
  }
}

/** A reader's complaint as a mistake. `subject` is the answer: a place in any other text is dropped. */
export function mistakeOf({ message, hint, span }: Diagnostic, subject?: Span["source"]): Mistake {
  const sentence = (text: string): string =>
    text.replace(/^[a-z](?=[a-z ])/, (first) => first.toUpperCase()) + (/[.?]$/.test(text) ? "" : ".");
  const text = [message, ...(hint === undefined ? [] : [hint])].map(sentence).join(" ");
  return {
    message: text.split(/`([^`]+)`/).map((piece, at): Inline => (at % 2 === 1 ? { text: piece, role: "code" } : piece)),
    span: subject === undefined || span?.source.placement === subject.placement ? span : undefined,
  };
}

/** Parts of one answer that weigh the same. */
export function together(parts: readonly Verdict[]): Verdict {
  if (parts.length === 1) return parts[0];
  const share = parts.reduce((sum, { score }) => sum + score, 0) / parts.length;
  return verdict(
    share,
    parts.flatMap(({ mistakes }) => mistakes),
  );
}

/** What `read` gives, or else its complaint, so that a line which cannot be read does not cost the lines before it. */
export function attempt<T>(read: () => T): T | Mistake {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof Failure) || thrown.constructor !== Failure) throw thrown;
    return mistakeOf(thrown.diagnostics[0]);
  }
}
