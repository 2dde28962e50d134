import type { Budget } from "../../base/budget.js";
import { Alphabet } from "../../scanning/alphabet.js";
import { asAutomaton, type Dfa, move, NONE } from "../../scanning/automata/automaton.js";
import type { CharSet } from "../../scanning/charset.js";
import type { Named } from "./regular.js";

/** The DFA with a last, dead state that takes every missing edge. One that misses none stays as it is. */
export function completed(named: Named, universe: CharSet | undefined, budget: Budget): Named {
  const partial = named.dfa;
  if (partial === undefined) return named;
  const alphabet = new Alphabet([...partial.alphabet.symbols, universe ?? []], budget);
  const own = alphabet.symbols.map(([[code]]) => partial.alphabet.symbolOf(code));
  const dead = partial.size;
  const next = Int32Array.from({ length: (dead + 1) * own.length }, (_, cell) => {
    const state = Math.floor(cell / own.length);
    const to = state === dead ? NONE : move(partial, state, own[cell % own.length]);
    return to === NONE ? dead : to;
  });
  if (next.indexOf(dead) >= dead * own.length || own.length === 0) return named;
  const dfa: Dfa = {
    alphabet,
    next,
    size: dead + 1,
    starts: partial.starts,
    accept: [...Array.from(partial.accept), NONE],
  };
  const taken = new Set(Array.from({ length: dead }, (_, state) => named.name(state)));
  const deadName = ["0", "∅", "dead"].find((name) => !taken.has(name)) ?? "∅'";
  return {
    ...named,
    dfa,
    size: dfa.size,
    automaton: () => asAutomaton(dfa),
    name: (state) => (state === dead ? deadName : named.name(state)),
    dead,
  };
}
