import type { Budget } from "../../base/budget.js";
import { type CharSet, example, isOpenEnded } from "../charset.js";
import { accepts, type Dfa, move, NONE, statesOf } from "./automaton.js";
import { incoming } from "./minimize.js";

/** `complete` says that there are no more. */
export type Words = { readonly words: readonly string[]; readonly complete: boolean };

/** A class up to this size is listed member by member. A larger one is stood for by one member. */
const SMALL_CLASS = 3;

function lettersOf(set: CharSet): number[] {
  const some = set.flatMap(([first, last]) =>
    Array.from({ length: Math.min(last - first + 1, SMALL_CLASS + 1) }, (_, index) => first + index),
  );
  return some.length <= SMALL_CLASS && !isOpenEnded(set) ? some : [example(set)];
}

/** The symbols of the DFA that one member stands for in a list of words. */
export function largeClasses(dfa: Dfa): CharSet[] {
  return dfa.alphabet.symbols.filter((set) =>
    set.length > 1 ? lettersOf(set).length === 1 : lettersOf(set).length < set[0][1] - set[0][0] + 1,
  );
}

function distancesToAcceptance(dfa: Dfa): Float64Array {
  const { first, cells } = incoming(dfa);
  const distance = new Float64Array(dfa.size).fill(Infinity);
  const queue = statesOf(dfa).filter((state) => accepts(dfa, state));
  for (const state of queue) distance[state] = 0;
  for (const state of queue) {
    for (const cell of cells.subarray(first[state], first[state + 1])) {
      const from = Math.floor(cell / dfa.alphabet.symbols.length);
      if (distance[from] !== Infinity) continue;
      distance[from] = distance[state] + 1;
      queue.push(from);
    }
  }
  return distance;
}

/** The first `wanted` accepted words, by length and then by character code. */
export function shortestWords(dfa: Dfa, wanted: number, budget: Budget): Words {
  const distance = distancesToAcceptance(dfa);
  const letters = dfa.alphabet.symbols
    .flatMap((set, symbol) => lettersOf(set).map((code) => ({ code, symbol })))
    .sort((a, b) => a.code - b.code);
  const words: string[] = [];
  // Each prefix leads to some word, so only those with the soonest words need to be kept, one more than is wanted.
  let prefixes = distance[dfa.starts[0]] === Infinity ? [] : [{ word: "", state: dfa.starts[0] }];
  while (prefixes.length > 0 && words.length <= wanted) {
    budget.spend(prefixes.length * letters.length);
    for (const { word, state } of prefixes) if (accepts(dfa, state)) words.push(word);
    const longer = prefixes.flatMap(({ word, state }) =>
      letters.flatMap(({ code, symbol }) => {
        const to = move(dfa, state, symbol);
        return to === NONE || distance[to] === Infinity ? [] : [{ word: word + String.fromCodePoint(code), state: to }];
      }),
    );
    const kept = new Set(longer.toSorted((a, b) => distance[a.state] - distance[b.state]).slice(0, wanted + 1));
    prefixes = longer.filter((prefix) => kept.has(prefix));
  }
  return { words: words.slice(0, wanted), complete: words.length <= wanted };
}
