import type { Diagnostic } from "../base/diagnostic.js";
import type { Span } from "../base/source.js";
import { displayWidth, visible } from "../base/words.js";

/** Marks a piece of a message, for a terminal's colours. */
export type Paint = (part: "error" | "warning" | "frame", text: string) => string;

/** `file:line:column: error: message`, then the line with a caret, the notes and the hint. */
export function diagnosticText(diagnostic: Diagnostic, paint: Paint = (_, text) => text): string {
  const { severity, message, span, notes, hint } = diagnostic;
  const frame = (text: string): string => paint("frame", text);
  const lines = [`${span ? `${place(span)}: ` : ""}${paint(severity, `${severity}:`)} ${visible(message)}`];
  if (span) lines.push(...excerpt(span, frame, (carets) => paint(severity, carets)));
  for (const note of notes) {
    lines.push(`  ${frame("note:")} ${note.span ? `${place(note.span)}: ` : ""}${visible(note.message)}`);
    if (note.span) lines.push(...excerpt(note.span, frame, frame));
  }
  if (hint !== undefined) lines.push(`  ${frame("hint:")} ${visible(hint)}`);
  return lines.join("\n");
}

function place({ source, start }: Span): string {
  const { line, column } = source.position(start);
  return `${visible(source.name)}:${line + source.placement.linesAbove}:${column}`;
}

/** How much of a long line is shown on each side of the place. */
const CONTEXT = 80;

function excerpt(span: Span, frame: (text: string) => string, point: (text: string) => string): string[] {
  const { source, start } = span;
  const number = source.line(start);
  const line = source.lineSpan(number);
  const from = Math.max(line.start, start - CONTEXT);
  const to = Math.min(line.end, start + CONTEXT);
  const before = (from > line.start ? "…" : "") + visible(source.text.slice(from, start));
  const after = visible(source.text.slice(start, to)) + (to < line.end ? "…" : "");
  const carets = "^".repeat(Math.max(1, displayWidth(visible(source.text.slice(start, Math.min(span.end, to))))));
  const gutter = String(number + source.placement.linesAbove).padStart(4);
  return [
    `${frame(`${gutter} |`)} ${before}${after}`.trimEnd(),
    `${frame(`${" ".repeat(gutter.length)} |`)} ${" ".repeat(displayWidth(before))}${point(carets)}`,
  ];
}
