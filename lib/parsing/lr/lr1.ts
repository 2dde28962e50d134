// Canonical LR(1) (dragon book, section 4.7.2). A state is an LR(0) core with a set of lookaheads for each kernel item.
// How lookaheads spread through a closure depends only on the core, so that is worked out once for each core.
import { BitSet } from "../../base/bitset.js";
import type { Budget } from "../../base/budget.js";
import { entry, lazy } from "../../base/lazy.js";
import { firstOfString } from "../analysis/sets.js";
import { digraph } from "../graph.js";
import { type Automaton, checkSize, type State } from "./automaton.js";
import type { Item, Items } from "./items.js";
import { SetTable } from "./set-table.js";
import { endOnly } from "./lr0.js";

/** A state's lookahead sets stand in slots: one for each kernel item, then one for each nonterminal of the closure. */
type Plan = {
  /** For each nonterminal: the lookaheads that arise within the closure, and the kernel items that pass theirs on. */
  readonly added: readonly { readonly spontaneous: number; readonly inherits: readonly number[] }[];
  /** The slot of each item of the closure, of each reduction, and of each kernel item of each transition's target. */
  readonly ofItems: readonly number[];
  readonly ofReductions: readonly number[];
  readonly ofTargets: readonly (readonly number[])[];
};

/** Finds a core's state by the lookahead sets of its kernel items, one after the other. */
type Trie = Map<number, Trie | number>;

export function lr1Automaton(items: Items, cores: readonly State[], budget: Budget): Automaton {
  const table = new SetTable();
  const plans = cores.map((_, core) => lazy(() => plan(items, cores, core, table, budget)));
  const found = [{ core: 0, kernel: cores[0].kernel.map(() => table.number(endOnly(items))) }];
  const known = cores.map((): Trie => new Map());

  function slotsOf(state: number): number[] {
    const { core, kernel } = found[state];
    const slots = kernel.slice();
    for (const { spontaneous, inherits } of plans[core]().added) {
      let set = spontaneous;
      for (let at = 0; at < inherits.length; at++) set = table.union(set, kernel[inherits[at]]);
      slots.push(set);
    }
    return slots;
  }

  function stateOf(core: number, slots: readonly number[], sources: readonly number[]): number {
    let trie = known[core];
    for (let at = 1; at < sources.length; at++) {
      if (!trie.has(slots[sources[at]])) trie.set(slots[sources[at]], new Map());
      trie = trie.get(slots[sources[at]]) as Trie;
    }
    const state = trie.get(slots[sources[0]]) as number | undefined;
    if (state !== undefined) return state;
    trie.set(slots[sources[0]], found.length);
    return found.push({ core, kernel: sources.map((slot) => slots[slot]) }) - 1;
  }

  const states: State[] = [];
  const lookaheads: BitSet[][] = [];
  let transitions = 0;
  while (states.length < found.length) {
    const { core } = found[states.length];
    const { kernel, symbols, targets: targetCores, reductions } = cores[core];
    const { ofTargets, ofReductions } = plans[core]();
    const slots = slotsOf(states.length);
    budget.spend(slots.length + symbols.length);
    const targets = new Int32Array(symbols.length);
    for (let at = 0; at < targets.length; at++) targets[at] = stateOf(targetCores[at], slots, ofTargets[at]);
    states.push({ core, kernel, symbols, targets, reductions });
    lookaheads.push(ofReductions.map((slot) => table.sets[slots[slot]]));
    checkSize("canonical LR(1)", found.length, (transitions += targets.length), "`--method lalr` merges its states");
  }
  const itemLookaheads = (state: number): BitSet[] => {
    const slots = slotsOf(state);
    return plans[found[state].core]().ofItems.map((slot) => table.sets[slots[slot]]);
  };
  return { method: "lr1", items, states, lookaheads, itemLookaheads };
}

function plan(items: Items, cores: readonly State[], core: number, table: SetTable, budget: Budget): Plan {
  const { terminalCount, rules } = items.grammar;
  const { kernel, targets, reductions } = cores[core];
  const closure = items.closure(kernel);
  const places = new Map<number, number>();
  const placeOf = (nonterminal: number): number => entry(places, nonterminal, () => places.size);
  const ofItems = closure.map((item, at) => (at < kernel.length ? at : kernel.length + placeOf(items.rule(item).left)));
  for (const item of closure) if (items.next[item] >= terminalCount) placeOf(items.next[item]);

  const spontaneous = Array.from(places, () => new BitSet(terminalCount));
  const inherits = Array.from(places, () => new BitSet(kernel.length));
  const takesFrom = Array.from(places, (): number[] => []);
  closure.forEach((item, at) => {
    budget.spend();
    if (items.next[item] < terminalCount) return;
    const place = placeOf(items.next[item]);
    const { first, nullable } = firstOfString(items.sets(), items.rest(item + 1));
    spontaneous[place].addAll(first);
    if (nullable && at < kernel.length) inherits[place].add(at);
    else if (nullable) takesFrom[place].push(ofItems[at] - kernel.length);
  });
  digraph(takesFrom, spontaneous, budget);
  digraph(takesFrom, inherits, budget);

  const slots = new Map(closure.map((item, at) => [item, ofItems[at]]));
  const slotOf = (item: Item): number => slots.get(item) as number;
  return {
    added: spontaneous.map((set, place) => ({ spontaneous: table.number(set), inherits: inherits[place].members() })),
    ofItems,
    ofReductions: reductions.map((rule) => slotOf(items.firstItem[rule] + rules[rule].right.length)),
    ofTargets: Array.from(targets, (target) => cores[target].kernel.map((item) => slotOf(item - 1))),
  };
}
