// Marks a prediction of what a program prints.
import type { Budget } from "../../base/budget.js";
import { Failure, fail } from "../../base/diagnostic.js";
import { straighten } from "../../base/encoding.js";
import { LIMITS } from "../../base/limits.js";
import { type Source, type Span, textOf } from "../../base/source.js";
import { figure } from "../../base/words.js";
import { part, said, trimmed, wordsOf } from "../../teaching/answers/text.js";
import { type Mistake, type Verdict, verdict } from "../../teaching/verdict.js";
import { prose } from "../../view/parts.js";
import type { Check } from "../check.js";
import type { OptionTable } from "../options.js";
import { inputText, type Language, lastingOptions, runProgram, squeezed } from "./running.js";

/** What the view `run` adds after the output. A program that ends no line has it on the same one. */
const FOOTER =
  /(?:(?:Finished|Stopped|Ended with exit code -?\d+) after [\d,]+ instructions?\.(?: The checks stopped.*)?|^Defined .*|^A cell with an error defines nothing)\s*$/m;

const NO_OUTPUT = /^\(?(nothing|no output)\)?$/i;

/** How many words two outputs have in common, in order. Long ones are compared only at their ends. */
function common(a: readonly string[], b: readonly string[], budget: Budget): number {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const [left, right] = [a, b].map((words) => words.slice(head, words.length - tail));
  if (left.length * right.length > 4_000_000) return head + tail;
  let row = Array<number>(right.length + 1).fill(0);
  for (const word of left) {
    budget.spend();
    const next = [0];
    for (const [at, other] of right.entries())
      next.push(word === other ? row[at] + 1 : Math.max(row[at + 1], next[at]));
    row = next;
  }
  return head + tail + row[right.length];
}

function firstDifference(lines: readonly Span[], printed: readonly string[]): Mistake | undefined {
  const at = lines.findIndex((line, index) => squeezed(said(line)) !== printed[index]);
  if (at < 0) {
    if (lines.length === printed.length) return undefined;
    const last = lines.at(-1);
    return {
      message: last ? "Right so far, but the program prints more lines." : "The program does print something.",
      span: last && part(last, last.end - last.start),
    };
  }
  const line = lines[at];
  if (at >= printed.length)
    return {
      message:
        at === 0 ? "The program prints nothing." : "The program has printed all that it prints before this line.",
      span: line,
    };
  const [words, right] = [wordsOf(line), printed[at].split(" ")];
  const wrong = words.findIndex((word, index) => said(word) !== right[index]);
  const sofar = at === 0 && wrong === 0 ? "" : "Right so far, but ";
  const sentence = (text: string): string => (sofar === "" ? text[0].toUpperCase() + text.slice(1) : sofar + text);
  if (
    wrong < 0 ||
    (wrong === words.length - 1 &&
      right[wrong]?.startsWith(said(words[wrong])) &&
      printed[at].startsWith(
        lines
          .slice(at, at + 2)
          .map(said)
          .join(""),
      ) &&
      at + 1 < lines.length)
  ) {
    return {
      message: "Right so far, but the program does not end its line here.",
      span: part(line, line.end - line.start),
    };
  }
  if (wrong >= right.length) return { message: sentence("the program ends its line before this."), span: words[wrong] };
  const isSpacing = said(line).replace(/\s/g, "") === printed[at].replace(/\s/g, "");
  return {
    message: sentence(
      isSpacing ? "the program puts its blanks differently here." : "the program prints something else here.",
    ),
    span: words[wrong],
  };
}

function markOutput(answer: Source, output: string, budget: Budget): Verdict {
  const printed = straighten(output)
    .split("\n")
    .map(squeezed)
    .filter((line) => line !== "");
  const linesUpTo = (end: number): Span[] =>
    answer
      .lines()
      .flatMap((line) => (line.start < end ? [trimmed({ ...line, end: Math.min(line.end, end) })] : []))
      .filter((line) => line.end > line.start);
  const whole = linesUpTo(answer.text.length);
  if (firstDifference(whole, printed) === undefined) return verdict(1, []);
  const written = linesUpTo(FOOTER.exec(answer.text)?.index ?? answer.text.length);
  const lines = written.length === 1 && NO_OUTPUT.test(textOf(written[0])) ? [] : written;
  const mistake = firstDifference(lines, printed);
  const [mine, right] = [lines.map((line) => squeezed(said(line))), printed].map((all) =>
    all.flatMap((line) => line.split(" ")),
  );
  return verdict(
    Math.min(0.9, common(mine, right, budget) / Math.max(mine.length, right.length)),
    mistake ? [mistake] : [],
  );
}

export function outputCheck<Result, Options extends OptionTable>(language: Language<Result>): Check<Result, Options> {
  return {
    summary: "Write what the program prints, or `(nothing)`. Empty lines and the number of blanks do not count",
    aliases: ["output"],
    pose(result, context) {
      const magic = language.magic();
      const limits = { steps: context.maxSteps, characters: LIMITS.answer };
      const options = lastingOptions(magic, context.options);
      const ran = runProgram(language, result, options, inputText(context.inputs, context), limits, context.budget);
      if (ran.overflowed)
        fail(
          "size-limit",
          `the program prints more than an answer can hold, which is ${figure(LIMITS.answer)} characters`,
        );
      if (ran.reachedLimit && ran.error) throw new Failure([ran.error]);
      return {
        template: () => "# Below, what the program prints. If that is nothing, write (nothing).",
        mark(answer, { budget }) {
          const found = markOutput(answer, ran.output, budget);
          const isCode =
            magic.checks?.program && found.score < 0.5 && /\b(syscall|stp|begin)\b|printi?\(/.test(answer.text);
          return isCode
            ? { ...found, remark: prose("`run` asks for the output. A program is marked by the check `program`.") }
            : found;
        },
      };
    },
  };
}
