import { CHECK_OPTIONS } from "../question.js";
import { check } from "./check.js";
import type { LineMagic } from "./command.js";
import { compare } from "./compare.js";
import { EXERCISE_OPTIONS, exercise } from "./exercise.js";
import { exportCommand } from "./export.js";
import { help } from "./help.js";
import { operations } from "./operations.js";
import { results } from "./results.js";
import { set } from "./set.js";
import { show } from "./show.js";

export const LINE_MAGICS: readonly LineMagic[] = [
  show,
  compare,
  ...operations,
  check,
  exercise,
  exportCommand,
  set,
  results,
  help,
];

/** The options of `%%check` and `%exercise` that a command line may give to every such cell. */
export const TEACHING_OPTIONS = { ...EXERCISE_OPTIONS, all: CHECK_OPTIONS.all, template: CHECK_OPTIONS.template };
