// Regular languages as values.
import type { Budget } from "../../base/budget.js";
import { entry } from "../../base/lazy.js";
import { Alphabet } from "../alphabet.js";
import { type CharSet, example } from "../charset.js";
import { type Automaton, accepts, checkSize, type Dfa, move, NONE, statesOf } from "./automaton.js";

export type Product = Dfa & {
  /** The two states that each state stands for. NONE is a dead state. */
  readonly pairs: readonly (readonly [number, number])[];
};

/** Runs two DFAs side by side. `keeps` says from their verdicts whether a word is accepted, and must refuse (false, false). */
export function product(a: Dfa, b: Dfa, keeps: (inA: boolean, inB: boolean) => boolean, budget: Budget): Product {
  const alphabet = new Alphabet([...a.alphabet.symbols, ...b.alphabet.symbols], budget);
  const own = alphabet.symbols.map(([[code]]) => [a.alphabet.symbolOf(code), b.alphabet.symbolOf(code)]);
  const pairs: [number, number][] = [];
  const numbers = new Map<number, number>();
  const numberOf = (p: number, q: number): number =>
    entry(numbers, (p + 1) * (b.size + 1) + q + 1, () => pairs.push([p, q]) - 1);
  const isHopeless = (p: number, q: number): boolean =>
    ![false, p !== NONE].some((inA) => [false, q !== NONE].some((inB) => keeps(inA, inB)));
  const next: number[] = [];
  const starts = [numberOf(a.starts[0], b.starts[0])];
  for (const [p, q] of pairs) {
    budget.spend(own.length);
    checkSize("the product automaton", pairs.length, next.length);
    for (const [x, y] of own) {
      const [toP, toQ] = [move(a, p, x), move(b, q, y)];
      next.push(isHopeless(toP, toQ) ? NONE : numberOf(toP, toQ));
    }
  }
  const accept = pairs.map(([p, q]) => (keeps(accepts(a, p), accepts(b, q)) ? 0 : NONE));
  return { alphabet, size: pairs.length, starts, next: Int32Array.from(next), accept, pairs };
}

/** The automaton of all words over these characters. */
export function everything(characters: CharSet, budget: Budget): Dfa {
  const alphabet = new Alphabet([characters], budget);
  return { alphabet, size: 1, starts: [0], accept: [0], next: new Int32Array(alphabet.symbols.length) };
}

/** Turns every edge round. A new last state is the start, unless there was exactly one accepting state. */
export function reverse(automaton: Automaton): Automaton {
  const finals = statesOf(automaton).filter((state) => accepts(automaton, state));
  const start = finals.length === 1 ? finals[0] : automaton.size;
  const size = Math.max(automaton.size, start + 1);
  const entries = finals.length === 1 ? [] : finals.map((to) => ({ from: start, to, on: null }));
  return {
    size,
    starts: [start],
    accept: statesOf({ size }).map((state) => (state === automaton.starts[0] ? 0 : NONE)),
    edges: [...entries, ...automaton.edges.map(({ from, to, on }) => ({ from: to, to: from, on }))],
  };
}

/** A shortest word that exactly one of the two accepts. Pairs are visited breadth first, and only up to that word. */
export function distinguish(
  a: Dfa,
  b: Dfa,
  budget: Budget,
): { readonly word: string; readonly inFirst: boolean } | undefined {
  const codes = new Alphabet([...a.alphabet.symbols, ...b.alphabet.symbols], budget).symbols.map(example);
  type Visit = { readonly p: number; readonly q: number; readonly code?: number; readonly before?: Visit };
  // Hopcroft and Karp: a pair whose states are already taken to be equal needs no visit, so there are few visits.
  const leaders = Int32Array.from({ length: a.size + b.size + 2 }, (_, index) => index);
  const leaderOf = (member: number): number => {
    let at = member;
    for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  };
  const queue: Visit[] = [];
  const enqueue = (visit: Visit): void => {
    const [x, y] = [leaderOf(visit.p + 1), leaderOf(a.size + 2 + visit.q)];
    if (x === y) return;
    leaders[x] = y;
    queue.push(visit);
  };
  enqueue({ p: a.starts[0], q: b.starts[0] });
  for (const visit of queue) {
    budget.spend(1 + codes.length);
    if (accepts(a, visit.p) !== accepts(b, visit.q)) {
      const letters: string[] = [];
      for (let at: Visit | undefined = visit; at?.code !== undefined; at = at.before)
        letters.push(String.fromCodePoint(at.code));
      return { word: letters.reverse().join(""), inFirst: accepts(a, visit.p) };
    }
    for (const code of codes)
      enqueue({
        p: move(a, visit.p, a.alphabet.symbolOf(code)),
        q: move(b, visit.q, b.alphabet.symbolOf(code)),
        code,
        before: visit,
      });
  }
  return undefined;
}
