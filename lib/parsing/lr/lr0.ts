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
  const kernels = [items.startKernel()];
  // Most kernels of a real grammar are one item, and an array finds those several times faster than a map.
  const ofOneItem = new Int32Array(next.length);
  const ofSeveral = new Map<string, number>();
  function stateOf(moved: Item[], size: number): number {
    if (size === 1) return (ofOneItem[moved[0]] ||= kernels.push([moved[0]]) - 1);
    const kernel = moved.slice(0, size);
    const sorted = kernel.toSorted((a, b) => a - b);
    const key = sorted.join();
    const known = ofSeveral.get(key);
    if (known !== undefined) return known;
    ofSeveral.set(key, kernels.length);
    return kernels.push(order === "dot" ? kernel : sorted) - 1;
  }

  const states: State[] = [];
  const moved = grammar.names.map((): Item[] => []);
  const sizes = new Int32Array(grammar.names.length);
  let transitions = 0;
  for (const kernel of kernels) {
    const closure = items.closure(kernel);
    budget.spend(closure.length);
    const found: Sym[] = [];
    const reductions: number[] = [];
    for (const item of closure) {
      const symbol = next[item];
      if (symbol === NOTHING) reductions.push(ruleOf[item]);
      else {
        if (sizes[symbol] === 0) found.push(symbol);
        moved[symbol][sizes[symbol]++] = item + 1;
      }
    }
    const symbols = new Int32Array(found);
    if (order === "symbol") sortAsBison(symbols, grammar.end);
    const targets = new Int32Array(symbols.length);
    for (let at = 0; at < symbols.length; at++) {
      targets[at] = stateOf(moved[symbols[at]], sizes[symbols[at]]);
      sizes[symbols[at]] = 0;
    }
    states.push({ core: states.length, kernel, symbols, targets, reductions: reductions.sort((a, b) => a - b) });
    checkSize("LR(0)", kernels.length, (transitions += symbols.length), "`--method general` parses without one");
  }
  return states;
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
