import type { CheckTable } from "../../check.js";
import type { Options } from "../options.js";
import type { GrammarResult } from "../result.js";
import { first, follow, nullable } from "./sets.js";

export const checks: CheckTable<GrammarResult, Options> = { nullable, first, follow };
