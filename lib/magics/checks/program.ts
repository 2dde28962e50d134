// Marks a student's program by what it prints, on each of the given inputs, against a reference.
import { error, Failure, fail } from "../../base/diagnostic.js";
import { LIMITS } from "../../base/limits.js";
import type { Source } from "../../base/source.js";
import { clip, count } from "../../base/words.js";
import { type Mistake, mistakeOf, verdict } from "../../teaching/verdict.js";
import type { Inline } from "../../view/document.js";
import { code } from "../../view/parts.js";
import type { Check } from "../check.js";
import type { OptionTable } from "../options.js";
import { fallbacks, inputText, type Language, lastingOptions, type Ran, runProgram, squeezed } from "./running.js";

/** Without `--max-steps` an answer may take this many instructions, or `SLOWER` times the reference's if that is more. */
const USUAL_STEPS = 5_000_000;
const SLOWER = 50;

/** A language that answers are written in. */
export type Target<Result = unknown> = Language<Result> & { readonly title: string; readonly skeleton: string };

function linesOf(output: string): string[] {
  const lines = output.trimEnd().split("\n").map(squeezed);
  return lines.join("") === "" ? [] : lines;
}

function difference(mine: readonly string[], right: readonly string[]): Inline | undefined {
  const at = Array.from({ length: Math.max(mine.length, right.length) }).findIndex(
    (_, line) => mine[line] !== right[line],
  );
  if (at < 0) return undefined;
  let from = 0;
  while (mine[at]?.[from] !== undefined && mine[at][from] === right[at]?.[from]) from++;
  const start = from > 30 ? from - 20 : 0;
  const quoted = (line: string | undefined): Inline =>
    line === undefined
      ? "nothing"
      : line === ""
        ? "an empty line"
        : code((start > 0 ? "…" : "") + clip(line.slice(start), 60));
  const where = Math.max(mine.length, right.length) > 1 ? `, as line ${at + 1} of its output,` : "";
  return [`your program prints${where} `, quoted(mine[at]), ", where it should print ", quoted(right[at]), "."];
}

function faultOf(input: string, ran: Ran, expected: Ran, steps: number, answer: Source): Mistake | undefined {
  const lead: Inline =
    input === "" ? "With no input, " : ["On the input ", code(clip(input.trimEnd().replaceAll("\n", "\\n"), 60)), ", "];
  if (ran.error) {
    const { message, span } = mistakeOf(ran.error, answer);
    const what = ran.reachedLimit ? `has not ended after ${count(steps, "instruction")}.` : ["fails. ", message];
    return { message: [lead, "your program ", what], span };
  }
  const differs =
    difference(linesOf(ran.output), linesOf(expected.output)) ??
    (ran.overflowed ? "your program prints far too much." : undefined);
  return differs === undefined ? undefined : { message: [lead, differs] };
}

export function programCheck<Result, Options extends OptionTable>(
  reference: Language<Result>,
  target: Target,
): Check<Result, Options> {
  return {
    summary: `Write a ${target.title} program that prints the same. Each \`--input\` is one test run, under \`--max-steps\``,
    pose(result, context) {
      const [own, other] = [reference.magic(), target.magic()];
      const options = lastingOptions(own, context.options);
      const inputs = context.inputs.length === 0 ? [""] : context.inputs.map((it, at) => inputText([it], context, at));
      const mostSteps = Math.min(context.maxSteps, own.stepLimit ?? Infinity);
      const cases = inputs.map((input) => {
        const limits = { steps: context.options["max-steps"] ?? mostSteps, characters: LIMITS.source };
        const expected = runProgram(reference, result, options, input, limits, context.budget);
        if (expected.overflowed)
          fail("size-limit", `the reference prints more than the limit of ${LIMITS.source / 2 ** 20} MB`);
        if (expected.error) {
          const failing = `the reference itself fails ${input === "" ? "with no input" : `on the input \`${clip(input.trim())}\``}`;
          throw new Failure([error("bad-reference", failing, undefined, { notes: [expected.error] })]);
        }
        const usual = Math.min(Math.max(USUAL_STEPS, SLOWER * expected.instructions), mostSteps);
        return { input, expected, steps: context.options["max-steps"] ?? usual };
      });
      // Or a program that does nothing would pass.
      if (cases.every(({ expected }) => expected.output.trim() === "")) {
        fail("bad-reference", "the reference prints nothing, and a program is marked by what it prints");
      }
      const chosen = own.name === other.name ? options : fallbacks(other.options);
      return {
        template: () => target.skeleton,
        mark(answer, marking) {
          const program = marking.read(other, answer, chosen);
          let stopped: string | undefined;
          const mistakes = cases.flatMap(({ input, expected, steps }) => {
            const limits = { steps, characters: 2 * expected.output.length + 10_000 };
            const ran = runProgram(target, program, chosen, input, limits, marking.budget);
            if (ran.reachedLimit)
              stopped ??= `the program was stopped at the step limit of ${count(steps, "instruction")}`;
            if (ran.overflowed) stopped ??= "the program was stopped for printing far too much";
            return faultOf(input, ran, expected, steps, answer) ?? [];
          });
          const passed = cases.length - mistakes.length;
          return {
            ...verdict(passed / cases.length, mistakes, `It passes ${passed} of ${count(cases.length, "test")}.`),
            stopped,
          };
        },
      };
    },
  };
}
