import { closure } from "./views/closure.js";
import { code } from "./views/code.js";
import { dfa } from "./views/dfa.js";
import { expression } from "./views/expression.js";
import { grammar } from "./views/grammar.js";
import { match } from "./views/match.js";
import { min } from "./views/min.js";
import { table } from "./views/table.js";
import { words } from "./views/words.js";

/** The views that an expression and an automaton both have. */
export const regularViews = { closure, dfa, min, table, match, words, regex: expression, grammar, code };
