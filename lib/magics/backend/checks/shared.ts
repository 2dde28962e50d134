// What the checks of the back end share. Like a stage, each is about one function.
import { straighten } from "../../../base/encoding.js";
import type { Span } from "../../../base/source.js";
import type { Temp } from "../../../backend/temp.js";
import { matchesOf, said } from "../../../teaching/answers/text.js";
import type { Check } from "../../check.js";
import type { Part } from "../../checks/sections.js";
import type { Context } from "../../magic.js";
import type { OptionTable } from "../../options.js";
import type { Painter } from "../code.js";

export type StageCheck<Subject> = { readonly summary: string; readonly pose: (subject: Subject) => Part };

/** For a magic whose result is one function. */
export function checkOf<Result, Options extends OptionTable, Subject>(
  { summary, pose }: StageCheck<Subject>,
  subjectOf: (result: Result, context: Context<Options>) => Subject,
): Check<Result, Options> {
  return {
    summary,
    pose(result, context) {
      const part = pose(subjectOf(result, context));
      return { ...part, mayBeBlank: part.size === 0 };
    },
  };
}

/** Temporaries by their names, as an answer spells them. */
export function byName(temps: Iterable<Temp>, painter: Painter): Map<string, Temp> {
  return new Map([...temps].map((temp) => [straighten(painter.name(temp)), temp]));
}

/** The book writes the set of a and c as `ac`. */
export function unglued(word: Span, names: ReadonlyMap<string, Temp>): Span[] {
  const letters = matchesOf(word, /./gu);
  return !names.has(said(word)) && letters.every((letter) => names.has(said(letter))) ? letters : [word];
}
