// Marks live sets. A name is live at a point just if some path from there reads it before setting it, and that path,
// or the lack of one, is the reason that a mistake is given.
import type { Budget } from "../../../base/budget.js";
import { entry } from "../../../base/lazy.js";
import type { Span } from "../../../base/source.js";
import { clip } from "../../../base/words.js";
import type { Statement } from "../../../backend/allocation/flow.js";
import { solveLiveness, sweep } from "../../../backend/allocation/liveness.js";
import { format } from "../../../backend/assem.js";
import type { Temp } from "../../../backend/temp.js";
import { readSet } from "../../../teaching/answers/sets.js";
import { said } from "../../../teaching/answers/text.js";
import { type Mistake, verdict } from "../../../teaching/verdict.js";
import type { Inline } from "../../../view/document.js";
import { code, plain } from "../../../view/parts.js";
import { remarksOf } from "../../check.js";
import { statementsOf, statementText } from "../flow.js";
import { liveness as view } from "../liveness.js";
import type { Allocating } from "../stage.js";
import { readLiveSets, type Side } from "./read-live-sets.js";
import { byName, type StageCheck, unglued } from "./shared.js";

/** A shortest path from one of `starts` to a statement that reads `temp`, on which nothing sets it. */
function pathToUse(statements: readonly Statement[], starts: readonly number[], temp: Temp, budget: Budget): number[] {
  const cameFrom = new Map<number, number | undefined>(starts.map((start) => [start, undefined]));
  for (const at of cameFrom.keys()) {
    budget.spend();
    const { use, def, successors } = statements[at];
    if (use.includes(temp)) {
      const path: number[] = [];
      for (let step: number | undefined = at; step !== undefined; step = cameFrom.get(step)) path.push(step);
      return path.reverse();
    }
    if (!def.includes(temp)) for (const next of successors) if (!cameFrom.has(next)) cameFrom.set(next, at);
  }
  return [];
}

function whyLive(statements: readonly Statement[], at: number, side: Side, temp: Temp, budget: Budget): string {
  const path =
    side === "in"
      ? pathToUse(statements, [at], temp, budget)
      : [at, ...pathToUse(statements, statements[at].successors, temp, budget)];
  if (path.length === 1) return "this statement reads it.";
  const numbers = path.map((step) => String(step + 1));
  const shown = numbers.length > 10 ? [...numbers.slice(0, 4), "…", ...numbers.slice(-4)] : numbers;
  return `statement ${numbers.at(-1)} reads it, and on the path ${shown.join(" → ")} nothing sets it in between.`;
}

function whyDead({ def, successors }: Statement, side: Side, temp: Temp): string {
  if (side === "in" && def.includes(temp)) return "this statement sets it without reading it.";
  if (side === "out" && successors.length === 0) return "no statement follows.";
  return "no path from here reads it before setting it.";
}

/** More than are ever listed get no reason, which takes a search to find. */
const MOST_REASONS = 100;

export const liveness: StageCheck<Allocating> = {
  summary: "Write a line for each statement, such as `3: in = {a, b} out = {b}`, or a table with `in` and `out`",
  pose(subject) {
    const { painter, direction } = subject;
    const statements = statementsOf(subject);
    const { order, first } = sweep(statements, direction);
    const { liveIn, liveOut } = solveLiveness(statements, { order, first }, subject.budget);
    const live = { in: liveIn, out: liveOut };
    const names = byName(new Set(statements.flatMap(({ use, def }) => [...use, ...def])), painter);
    const texts = statements.map((it) => [
      plain(statementText(it, painter.name)),
      format(it.instruction, painter.name),
    ]);
    const width = texts.reduce((most, [text]) => Math.max(most, text.length), 0);
    const number = (at: number): string => String(at + 1).padStart(String(statements.length).length);
    return {
      size: liveIn.flat().length + liveOut.flat().length,
      remarks: remarksOf(() => view.document(subject)),
      template: () =>
        texts.map(([text], at) => `${number(at)}  ${text.padEnd(width)}   in = { }   out = { }`).join("\n"),
      mark(answer, { budget }) {
        const written = new Map<string, Span[]>();
        for (const { statement, side, span } of readLiveSets(answer, texts)) {
          entry(written, `${side} ${statement}`, () => []).push(span);
        }
        const mistakes: Mistake[] = [];
        let right = 0;
        // In the order of the working, so that a mistake comes before those that follow from it.
        for (const at of order) {
          for (const side of first === "in" ? (["in", "out"] as const) : (["out", "in"] as const)) {
            const pieces = written.get(`${side} ${at}`) ?? [];
            const words = pieces.flatMap((piece) => readSet(piece, (text) => names.has(text)));
            const members = new Map(words.flatMap((word) => unglued(word, names)).map((it) => [said(it), it]));
            const place: Inline = [`${side === "in" ? "before" : "after"} statement ${at + 1}, `, code(texts[at][1])];
            const given = new Set([...members.keys()].map((name) => names.get(name)));
            for (const [name, span] of members) {
              budget.spend();
              const temp = names.get(name);
              if (temp !== undefined && live[side][at].includes(temp)) right++;
              else {
                const why = temp === undefined ? "the code has no such name." : whyDead(statements[at], side, temp);
                mistakes.push({ message: [code(clip(name)), " is not live ", place, `: ${why}`], span });
              }
            }
            for (const temp of live[side][at].filter((it) => !given.has(it))) {
              const why = mistakes.length < MOST_REASONS ? `: ${whyLive(statements, at, side, temp, budget)}` : ".";
              mistakes.push({ message: [code(painter.name(temp)), " is also live ", place, why], span: pieces.at(0) });
            }
          }
        }
        return verdict(right / (right + mistakes.length), mistakes);
      },
    };
  },
};
