// LALR(1) lookaheads after DeRemer and Pennello (1982), under their names. No LR(1) state is ever built.
import { BitSet } from "../../base/bitset.js";
import type { Budget } from "../../base/budget.js";
import { entry, lazy } from "../../base/lazy.js";
import { nullableOf } from "../analysis/sets.js";
import type { Sym } from "../grammar.js";
import { digraph } from "../graph.js";
import { type Automaton, goto, predecessorsOf, type State } from "./automaton.js";
import type { Items } from "./items.js";
import { endOnly } from "./lr0.js";

/** The transitions on nonterminals, numbered. The first is a made-up one on the start symbol, which only the end follows. */
type Gotos = { readonly list: { from: number; symbol: Sym; to: number }[]; readonly numbers: Map<Sym, number>[] };

export function lalrAutomaton(items: Items, states: readonly State[], budget: Budget): Automaton {
  const { grammar } = items;
  const nullable = nullableOf(grammar);
  const gotos = numberGotos(items, states);
  const follow = readSets(items, states, gotos, nullable, budget);
  const { includes, lookback } = relate(items, states, gotos, nullable, budget);
  digraph(includes, follow, budget);
  const lookaheads = lookback.map((reductions) =>
    reductions.map((transitions) => {
      budget.spend(transitions.length);
      const set = new BitSet(grammar.terminalCount);
      for (const transition of transitions) set.addAll(follow[transition]);
      return set;
    }),
  );

  const predecessors = lazy(() => predecessorsOf(states));
  const itemLookaheads = (state: number): BitSet[] => {
    const behind = [[state]];
    return items.closure(states[state].kernel).map((item) => {
      while (behind.length <= items.dot(item))
        behind.push([...new Set(behind[behind.length - 1].flatMap((it) => predecessors()[it]))]);
      const set = new BitSet(grammar.terminalCount);
      for (const from of behind[items.dot(item)])
        set.addAll(follow[gotos.numbers[from].get(items.rule(item).left) as number]);
      return set;
    });
  };
  return { method: "lalr", items, states, lookaheads, itemLookaheads };
}

function numberGotos({ grammar }: Items, states: readonly State[]): Gotos {
  const list = [{ from: 0, symbol: grammar.start, to: -1 }];
  const numbers = states.map(({ symbols, targets }, from) => {
    const own = new Map<Sym, number>();
    for (let at = 0; at < symbols.length; at++) {
      if (symbols[at] >= grammar.terminalCount)
        own.set(symbols[at], list.push({ from, symbol: symbols[at], to: targets[at] }) - 1);
    }
    return own;
  });
  numbers[0].set(grammar.start, 0);
  return { list, numbers };
}

/** Read(p, A): the terminals that can be shifted after the transition, perhaps past nullable nonterminals. */
function readSets(
  items: Items,
  states: readonly State[],
  gotos: Gotos,
  nullable: readonly boolean[],
  budget: Budget,
): BitSet[] {
  const { terminalCount } = items.grammar;
  const known = new Map<number, { direct: BitSet; reads: number[] }>();
  const after = gotos.list.map(({ to }) =>
    entry(known, to, () => {
      if (to < 0) return { direct: endOnly(items), reads: [] };
      budget.spend(states[to].symbols.length);
      const direct = new BitSet(terminalCount);
      for (const symbol of states[to].symbols) if (symbol < terminalCount) direct.add(symbol);
      return {
        direct,
        reads: [...gotos.numbers[to]].flatMap(([symbol, number]) => (nullable[symbol] ? [number] : [])),
      };
    }),
  );
  const sets = after.map(({ direct }) => direct.copy());
  digraph(
    after.map(({ reads }) => reads),
    sets,
    budget,
  );
  return sets;
}

/**
 * (p, A) includes (p', B) if B → β A γ, γ is nullable, and β leads from p' to p.
 * The reduction by A → ω in q looks back to (p, A) if ω leads from p to q.
 */
function relate(
  { grammar }: Items,
  states: readonly State[],
  gotos: Gotos,
  nullable: readonly boolean[],
  budget: Budget,
): { includes: number[][]; lookback: number[][][] } {
  const includes = gotos.list.map((): number[] => []);
  const lookback = states.map(({ reductions }) => reductions.map((): number[] => []));
  const lastSolid = grammar.rules.map(({ right }) => right.findLastIndex((symbol) => !nullable[symbol]));
  // Nearly all walks are one step long, so the transitions of the state that they start from are laid out by symbol.
  const firstStep = new Int32Array(grammar.names.length);
  let laidOut = -1;
  gotos.list.forEach(({ from, symbol }, transition) => {
    if (from !== laidOut) states[from].symbols.forEach((it, at) => (firstStep[it] = states[from].targets[at]));
    laidOut = from;
    budget.spend(grammar.rulesOf[symbol].length);
    for (const rule of grammar.rulesOf[symbol]) {
      const { right } = grammar.rules[rule];
      let state = from;
      for (let at = 0; at < right.length; at++) {
        if (at >= lastSolid[rule] && right[at] >= grammar.terminalCount)
          includes[gotos.numbers[state].get(right[at]) as number].push(transition);
        state = at === 0 ? firstStep[right[0]] : goto(states[state], right[at]);
      }
      lookback[state][states[state].reductions.indexOf(rule)].push(transition);
    }
  });
  return { includes, lookback };
}
