import type { Budget } from "../../base/budget.js";
import { lazy } from "../../base/lazy.js";
import { once } from "../../base/limits.js";
import type { Automaton, Dfa } from "./automaton.js";
import { type MinimalDfa, minimize } from "./minimize.js";
import { Simulator } from "./simulator.js";
import { determinize, type SubsetDfa } from "./subset.js";

/** A regular language in its three forms, each built when it is first wanted. */
export type Stages = {
  readonly nfa: () => Automaton;
  readonly simulator: () => Simulator;
  readonly dfa: () => SubsetDfa;
  /** What `min` is made from: the DFA, with the tokens that need not be kept apart made one. */
  readonly unminimized: () => Dfa;
  readonly min: () => MinimalDfa;
};

export function stagesOf(
  buildNfa: () => Automaton,
  budget: Budget,
  sameToken: (token: number) => number = (token) => token,
): Stages {
  const nfa = once(buildNfa);
  const simulator = lazy(() => new Simulator(nfa(), budget));
  const dfa = once(() => determinize(simulator()));
  const unminimized = lazy(() => ({ ...dfa(), accept: Array.from(dfa().accept, sameToken) }));
  return { nfa, simulator, dfa, unminimized, min: lazy(() => minimize(unminimized(), budget)) };
}
