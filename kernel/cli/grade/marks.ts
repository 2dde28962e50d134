// From scores to points, and the table of marks.
import { pointsEarned } from "../../../lib/teaching/report.js";
import { csvText } from "../../../lib/view/csv-text.js";
import type { QuestionInfo } from "./protocol.js";

export function sum(points: readonly number[]): number {
  return Math.round(1e6 * points.reduce((total, it) => total + it, 0)) / 1e6;
}

export type Row = {
  readonly path: string;
  readonly scores: readonly number[];
  readonly problems: readonly string[];
  readonly feedback: string;
};

const OWN_COLUMNS = ["file", "total", "out of", "problems", "feedback"];

export function marksText(questions: readonly QuestionInfo[], rows: readonly Row[]): string {
  const most = sum(questions.map(({ points }) => points));
  const ids = questions.map(({ id }) => (OWN_COLUMNS.includes(id) ? `question ${id}` : id));
  const text = csvText([
    [...OWN_COLUMNS.slice(0, 3), ...ids, ...OWN_COLUMNS.slice(3)],
    ...rows.map(({ path, scores, problems, feedback }) => {
      const marks = questions.map(({ points }, index) => pointsEarned(scores[index] ?? 0, points));
      return [path, sum(marks), most, ...marks, problems.join(". "), feedback];
    }),
  ]);
  // Without a byte-order mark, Excel garbles names that are not ASCII.
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}
