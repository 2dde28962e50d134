import type { Trace } from "../../base/trace.js";
import { checkSize, type Dfa, NONE } from "./automaton.js";
import type { Simulator } from "./simulator.js";

export type SubsetDfa = Dfa & {
  /** The NFA states that a state stands for, in rising order. */
  setOf(state: number): number[];
};

/** A state was taken from the work list. Afterwards `known` states have been found, and those above it are waiting. */
export type SubsetStep = {
  readonly state: number;
  readonly moves: readonly (readonly number[] | undefined)[];
  readonly known: number;
};

/** A growing array of integers. Outside the heap, 100,000 sets cost the collector nothing. */
class Integers {
  values = new Int32Array(256);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

/** The same for any order of the members, so a set need not be sorted to be looked up. */
function hashOf(set: readonly number[]): number {
  let hash = 0;
  for (const state of set) {
    const mixed = Math.imul(state + 1, 0x9e3779b1);
    hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
  }
  return hash >> 2;
}

/** The subset construction (Appel, section 2.4). States are numbered as they are found, one start after another. */
export function determinize(simulator: Simulator, trace?: Trace<SubsetStep>): SubsetDfa {
  const members = new Integers();
  const bounds = [0];
  const next = new Integers();
  const accept: number[] = [];
  const byHash = new Map<number, number[]>();
  const membersOf = (state: number): Int32Array => members.values.subarray(bounds[state], bounds[state + 1]);

  const isLatestClosure = (state: number, size: number): boolean => {
    if (bounds[state + 1] - bounds[state] !== size) return false;
    for (let at = bounds[state]; at < bounds[state + 1]; at++)
      if (!simulator.inLatestClosure(members.values[at])) return false;
    return true;
  };

  const stateFor = (kernel: readonly number[]): number => {
    const set = simulator.closure(kernel);
    const hash = hashOf(set);
    const alike = byHash.get(hash) ?? [];
    const found = alike.find((state) => isLatestClosure(state, set.length));
    if (found !== undefined) return found;
    const state = accept.length;
    checkSize("the DFA", state + 1, members.length + state * simulator.alphabet.symbols.length);
    for (const member of set) members.push(member);
    bounds.push(members.length);
    accept.push(simulator.token(set));
    byHash.set(hash, [...alike, state]);
    return state;
  };

  let state = 0;
  const starts = simulator.nfa.starts.map((start) => {
    const first = stateFor([start]);
    for (; state < accept.length; state++) {
      const moves = simulator.moves(membersOf(state));
      for (const kernel of moves) next.push(kernel === undefined ? NONE : stateFor(kernel));
      trace?.({ state, moves, known: accept.length });
    }
    return first;
  });
  const setOf = (of: number): number[] => Array.from(membersOf(of).toSorted());
  return {
    alphabet: simulator.alphabet,
    size: accept.length,
    starts,
    accept,
    next: next.values.slice(0, next.length),
    setOf,
  };
}
