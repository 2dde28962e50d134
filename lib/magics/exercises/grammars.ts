// The exercises on grammars.
import { nullableChains } from "../../teaching/exercises/grammars.js";
import { grammar } from "../grammar/magic.js";
import type { Exercise, Task } from "./exercise.js";

const FIRST: Task = { text: "Find FIRST of each nonterminal.", check: "first", key: [{ view: "first" }] };
const FOLLOW: Task = { text: "Find FOLLOW of each nonterminal.", check: "follow", key: [{ view: "follow" }] };

export const firstFollow: Exercise = {
  title: "FIRST and FOLLOW",
  summary: "FIRST and FOLLOW of a grammar in which symbols reach the sets through chains of nullable nonterminals",
  aliases: ["first", "follow", "nullable"],
  magic: grammar,
  make: (random, budget) => ({
    body: nullableChains(random, budget),
    lead: "Take this grammar.",
    tasks: [FIRST, FOLLOW],
  }),
};
