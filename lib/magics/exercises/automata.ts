// The exercises on finite automata.
import { dfaToMinimize, nfaWithSubsets } from "../../teaching/exercises/automata.js";
import { automaton } from "../automaton/magic.js";
import { integer } from "../options.js";
import { drawer } from "../regular/picture.js";
import { named, type Regular } from "../regular/regular.js";
import type { Exercise, Problem } from "./exercise.js";

const shown: Problem["shown"] = (result) => [drawer(named(result as Regular, "nfa"))()];

const subsetOptions = { size: integer({ least: 3, most: 12 }, 5, "How many states the DFA has, without the dead one") };

export const subset: Exercise<typeof subsetOptions> = {
  title: "Subset construction",
  summary: "An NFA with an ε edge, to turn into a DFA",
  aliases: ["subsets", "subset-construction", "dfa", "nfa-to-dfa"],
  magic: automaton,
  options: subsetOptions,
  make: (random, budget, { size }) => ({
    body: nfaWithSubsets(random, size, budget),
    lead: "Take this NFA.",
    shown,
    tasks: [
      { text: "Find the ε-closure of each state.", check: "closure", key: [{ view: "closure" }] },
      {
        text: "Build the DFA by the subset construction, and give each state its set.",
        check: "dfa --subsets",
        key: [{ view: "dfa" }],
      },
    ],
  }),
};

const minimiseOptions = { size: integer({ least: 4, most: 12 }, 6, "How many states the DFA has at first") };

export const minimise: Exercise<typeof minimiseOptions> = {
  title: "Minimisation",
  summary: "A DFA in which some states can be merged",
  aliases: ["minimize", "minimisation", "minimization", "min"],
  magic: automaton,
  options: minimiseOptions,
  make: (random, budget, { size }) => ({
    body: dfaToMinimize(random, size, budget),
    lead: "Take this DFA.",
    shown,
    tasks: [{ text: "Find the minimal DFA.", check: "min", key: [{ view: "min" }] }],
  }),
};
