import type { LineMagic } from "./command.js";
import { help } from "./help.js";
import { results } from "./results.js";
import { set } from "./set.js";
import { show } from "./show.js";

export const LINE_MAGICS: readonly LineMagic[] = [show, set, results, help];
