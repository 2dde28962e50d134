// Ties lines of any stage to the source lines that they came from.
import { type Source, textOf } from "../../base/source.js";
import { clip } from "../../base/words.js";
import type { Inline, Line, Run } from "../../view/document.js";
import { role } from "../../view/parts.js";

export function lineNumber(source: Source, at: number): Run {
  const line = source.line(at);
  return { text: String(line), key: `line ${line}` };
}

/** A line of a listing with its origin. One without an origin, such as a label, belongs to no source line. */
export type Placed = Line & { readonly at?: number };

const WIDEST_QUOTE = 44;

/** Puts each source line, with its number, above the code that was made for it. */
export function underSourceLines(source: Source, lines: readonly Placed[]): Line[] {
  let last: number | undefined;
  return lines.flatMap(({ at, ...line }): Line[] => {
    if (at === undefined || source.line(at) === last) return [line];
    last = source.line(at);
    const text: Inline = role("comment", clip(textOf(source.lineSpan(last)).trim().replace(/\s+/g, " "), WIDEST_QUOTE));
    return [{ gutter: lineNumber(source, at), text }, line];
  });
}
