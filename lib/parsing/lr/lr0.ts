// The canonical collection of LR(0) item sets (dragon book, section 4.6.2), and the two methods that need no more.
import { BitSet } from "../../base/bitset.js";
import type { Budget } from "../../base/budget.js";
import { type Sym, terminalsOf } from "../grammar.js";
import { type Automaton, checkSize, type State } from "./automaton.js";
import { type Item, type Items, NOTHING } from "./items.js";

/** States are numbered breadth first. The dragon book takes symbols as they follow the dots, and Bison by their numbers. */
export type StateOrder = "dot" | "symbol";

export function lr0States(items: Items, order: StateOrder, budget: Budget): State[] {
  const { next, ruleOf, grammar } = items;
  const kernels = new Kernels(items, order);
  // For the state in hand, by symbol: the items whose dot has moved over it.
  const moved = grammar.names.map((): Item[] => []);
  const sizes = new Int32Array(grammar.names.length);
  const found = new Int32Array(grammar.names.length);

  function expand(core: number, kernel: readonly Item[]): State {
    const closure = items.closure(kernel);
    budget.spend(closure.length);
    const reductions: number[] = [];
    let count = 0;
    for (let at = 0; at < closure.length; at++) {
      const symbol = next[closure[at]];
      if (symbol === NOTHING) reductions.push(ruleOf[closure[at]]);
      else {
        if (sizes[symbol] === 0) found[count++] = symbol;
        moved[symbol][sizes[symbol]++] = closure[at] + 1;
      }
    }
    const symbols = found.slice(0, count);
    if (order === "symbol") sortAsBison(symbols, grammar.end);
    const targets = new Int32Array(count);
    for (let at = 0; at < count; at++) {
      targets[at] = kernels.number(moved[symbols[at]], sizes[symbols[at]]);
      sizes[symbols[at]] = 0;
    }
    return { core, kernel, symbols, targets, reductions: reductions.sort((a, b) => a - b) };
  }

  const states: State[] = [];
  let transitions = 0;
  for (const kernel of kernels.list) {
    states.push(expand(states.length, kernel));
    transitions += states[states.length - 1].symbols.length;
    checkSize("LR(0)", kernels.list.length, transitions, "`--method general` parses without one");
  }
  return states;
}

/** Numbers the kernels as they are found. Two with the same items in another order are one. */
class Kernels {
  readonly list: Item[][];
  /** Most kernels of a real grammar are one item, and an array finds those several times faster than a map. */
  private readonly ofOneItem: Int32Array;
  private readonly byHash = new Map<number, number[]>();
  private readonly marks: Int32Array;
  private lookups = 0;

  constructor(
    items: Items,
    private readonly order: StateOrder,
  ) {
    this.list = [items.startKernel()];
    this.ofOneItem = new Int32Array(items.next.length);
    this.marks = new Int32Array(items.next.length);
  }

  /** Of the kernel that is the first `size` of the items. */
  number(items: readonly Item[], size: number): number {
    const { list, marks } = this;
    if (size === 1) return (this.ofOneItem[items[0]] ||= list.push([items[0]]) - 1);
    const mark = ++this.lookups;
    let hash = 0;
    for (let at = 0; at < size; at++) {
      marks[items[at]] = mark;
      hash = (hash + Math.imul(items[at] ^ (items[at] << 13), items[at] + 0x2c1b3c6d)) & 0x3fffffff;
    }
    const candidates = this.byHash.get(hash) ?? [];
    for (let index = 0; index < candidates.length; index++) {
      const known = list[candidates[index]];
      let at = 0;
      while (at < known.length && marks[known[at]] === mark) at++;
      if (at === size && known.length === size) return candidates[index];
    }
    this.byHash.set(hash, [...candidates, list.length]);
    const kernel = items.slice(0, size);
    return list.push(this.order === "dot" ? kernel : kernel.sort((a, b) => a - b)) - 1;
  }
}

/** Bison's end marker is its first symbol. */
function sortAsBison(symbols: Int32Array, end: Sym): void {
  const at = symbols.sort().indexOf(end);
  if (at > 0) symbols.copyWithin(1, 0, at)[0] = end;
}

export function endOnly({ grammar }: Items): BitSet {
  const set = new BitSet(grammar.terminalCount);
  set.add(grammar.end);
  return set;
}

/** Reduces whatever comes next, but accepts only at the end. */
export function lr0Automaton(items: Items, states: readonly State[]): Automaton {
  const all = new BitSet(items.grammar.terminalCount);
  for (const terminal of terminalsOf(items.grammar)) all.add(terminal);
  return { method: "lr0", items, states, lookaheads: lookaheadsByRule(items, states, () => all) };
}

/** Reduces to A on FOLLOW(A). */
export function slrAutomaton(items: Items, states: readonly State[]): Automaton {
  const { follow } = items.sets();
  return { method: "slr", items, states, lookaheads: lookaheadsByRule(items, states, (left) => follow[left]) };
}

function lookaheadsByRule(items: Items, states: readonly State[], after: (left: Sym) => BitSet): BitSet[][] {
  const end = endOnly(items);
  return states.map(({ reductions }) =>
    reductions.map((rule) => (items.isStartRule(rule) ? end : after(items.grammar.rules[rule].left))),
  );
}
