// Canonical LR(1) (dragon book, section 4.7.2). A state is an LR(0) core with a set of lookaheads for each kernel item.
// How lookaheads spread through a closure depends only on the core, so that is worked out once for each core.
import { BitSet } from "../../base/bitset.js";
import type { Budget } from "../../base/budget.js";
import { entry } from "../../base/lazy.js";
import { firstOfString, union } from "../analysis/sets.js";
import { digraph } from "../graph.js";
import { type Automaton, checkSize, type State } from "./automaton.js";
import type { Item, Items } from "./items.js";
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

/** Equal sets get one number, which makes states cheap to compare and unions cheap to remember. */
class SetTable {
  readonly sets: BitSet[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly unions = new Map<number, number>();

  number(set: BitSet): number {
    return entry(this.numbers, set.words.join(), () => this.sets.push(set) - 1);
  }

  union(a: number, b: number): number {
    return a === b ? a : entry(this.unions, a * 2 ** 26 + b, () => this.number(union(this.sets[a], this.sets[b])));
  }
}

export function lr1Automaton(items: Items, cores: readonly State[], budget: Budget): Automaton {
  const table = new SetTable();
  const plans: Plan[] = [];
  const slotsOf = (core: number, kernel: readonly number[]): number[] => {
    plans[core] ??= plan(items, cores, core, table, budget);
    const added = plans[core].added.map(({ spontaneous, inherits }) =>
      inherits.reduce((set, at) => table.union(set, kernel[at]), spontaneous),
    );
    return kernel.concat(added);
  };

  const found = [{ core: 0, kernel: cores[0].kernel.map(() => table.number(endOnly(items))) }];
  const known = cores.map(() => new Map<number | string, number>());
  const states: State[] = [];
  const lookaheads: BitSet[][] = [];
  let transitions = 0;
  for (const { core, kernel } of found) {
    const slots = slotsOf(core, kernel);
    const { ofTargets, ofReductions } = plans[core];
    budget.spend(slots.length + ofTargets.length);
    const targets = cores[core].targets.map((target, at) => {
      const sources = ofTargets[at];
      const key = sources.length === 1 ? slots[sources[0]] : sources.map((slot) => slots[slot]).join();
      let state = known[target].get(key);
      if (state === undefined) {
        state = found.push({ core: target, kernel: sources.map((slot) => slots[slot]) }) - 1;
        known[target].set(key, state);
      }
      return state;
    });
    states.push({ ...cores[core], targets });
    lookaheads.push(ofReductions.map((slot) => table.sets[slots[slot]]));
    checkSize("canonical LR(1)", found.length, (transitions += targets.length), "`--method lalr` merges its states");
  }
  const itemLookaheads = (state: number): BitSet[] => {
    const slots = slotsOf(found[state].core, found[state].kernel);
    return plans[found[state].core].ofItems.map((slot) => table.sets[slots[slot]]);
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
