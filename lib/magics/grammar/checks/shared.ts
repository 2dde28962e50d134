// What the checks of a grammar share.
import type { Check, Question } from "../../check.js";
import type { OptionTable, Values } from "../../options.js";
import type { Options } from "../options.js";
import type { GrammarResult } from "../result.js";
import { type Subject, subjectOf } from "../views/shared.js";

export type GrammarCheck<Own extends OptionTable = OptionTable> = Check<GrammarResult, Options, Own>;

export function grammarCheck<Own extends OptionTable>(
  head: Omit<GrammarCheck<Own>, "pose">,
  pose: (subject: Subject, own: Values<Own>) => Question,
): GrammarCheck<Own> {
  return { ...head, pose: (result, context, own) => pose(subjectOf(result, context), own) };
}
