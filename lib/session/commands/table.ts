import type { LineMagic } from "./command.js";
import { compare } from "./compare.js";
import { help } from "./help.js";
import { operations } from "./operations.js";
import { results } from "./results.js";
import { set } from "./set.js";
import { show } from "./show.js";

export const LINE_MAGICS: readonly LineMagic[] = [show, compare, ...operations, set, results, help];
