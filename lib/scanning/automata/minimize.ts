// Minimisation by splitting blocks, in Hopcroft's order, which takes n log n steps where the plain order takes n².
import type { Budget } from "../../base/budget.js";
import { entry } from "../../base/lazy.js";
import type { Trace } from "../../base/trace.js";
import { accepts, type Dfa, move, NONE, statesOf } from "./automaton.js";

export type MinimalDfa = Dfa & {
  /** For each state of the DFA that it was made from: its state here, or NONE if it was dead. */
  readonly stateOf: Int32Array;
};

/** `blockOf` is the partition after the step. In a split, `block` lost some of its states to the new block `part`. */
export type MinimizeStep = { readonly blockOf: Int32Array } & (
  | { readonly kind: "start" }
  | { readonly kind: "split"; readonly block: number; readonly part: number; readonly symbol: number }
);

/** For each state, the cells of the table that lead to it: `cells` from `first[state]` up to `first[state + 1]`. */
export function incoming({ size, next }: Dfa): { first: Int32Array; cells: Int32Array } {
  const first = new Int32Array(size + 1);
  for (const to of next) if (to !== NONE) first[to]++;
  for (let state = 1; state <= size; state++) first[state] += first[state - 1];
  const cells = new Int32Array(first[size]);
  for (let cell = next.length - 1; cell >= 0; cell--) if (next[cell] !== NONE) cells[--first[next[cell]]] = cell;
  return { first, cells };
}

/** Blocks are stretches of one array, so moving a state into a block's marked front is a swap. */
class Partition {
  readonly blockOf: Int32Array;
  private readonly states: Int32Array;
  private readonly place: Int32Array;
  private readonly blocks: { start: number; end: number; marked: number }[] = [];

  constructor(size: number, groups: readonly (readonly number[])[]) {
    this.blockOf = new Int32Array(size).fill(NONE);
    this.states = Int32Array.from(groups.flat());
    this.place = new Int32Array(size);
    this.states.forEach((state, at) => (this.place[state] = at));
    for (const group of groups) {
      const start = this.blocks.at(-1)?.end ?? 0;
      for (const state of group) this.blockOf[state] = this.blocks.length;
      this.blocks.push({ start, end: start + group.length, marked: 0 });
    }
  }

  get count(): number {
    return this.blocks.length;
  }

  members(block: number): Int32Array {
    return this.states.subarray(this.blocks[block].start, this.blocks[block].end);
  }

  /** Parts these states from the others in their blocks. The smaller half of a block becomes the new one. */
  split(marked: readonly number[], onSplit: (block: number, part: number) => void): void {
    const { states, place, blocks, blockOf } = this;
    const touched: number[] = [];
    for (const state of marked) {
      const block = blocks[blockOf[state]];
      if (block.marked === 0) touched.push(blockOf[state]);
      const front = block.start + block.marked++;
      const displaced = states[front];
      states[place[state]] = displaced;
      place[displaced] = place[state];
      states[front] = state;
      place[state] = front;
    }
    for (const index of touched) {
      const block = blocks[index];
      const { start, end } = block;
      const middle = start + block.marked;
      block.marked = 0;
      if (middle === end) continue;
      const frontIsSmaller = middle - start <= end - middle;
      const part = frontIsSmaller ? { start, end: middle, marked: 0 } : { start: middle, end, marked: 0 };
      if (frontIsSmaller) block.start = middle;
      else block.end = middle;
      for (let at = part.start; at < part.end; at++) blockOf[states[at]] = blocks.length;
      onSplit(index, blocks.push(part) - 1);
    }
  }
}

export function minimize(dfa: Dfa, budget: Budget, trace?: Trace<MinimizeStep>): MinimalDfa {
  const width = dfa.alphabet.symbols.length;
  const { first, cells } = incoming(dfa);

  // A state from which nothing is accepted is as good as a missing edge, and gets no block.
  const live = new Set(statesOf(dfa).filter((state) => accepts(dfa, state)));
  for (const state of live)
    for (let at = first[state]; at < first[state + 1]; at++) live.add(Math.floor(cells[at] / width));
  const byToken = new Map<number, number[]>();
  for (const state of statesOf(dfa)) if (live.has(state)) entry(byToken, dfa.accept[state], () => []).push(state);
  const partition = new Partition(dfa.size, [...byToken.values()]);
  trace?.({ kind: "start", blockOf: partition.blockOf.slice() });

  // Every first block is a splitter, the largest too. That is what makes a missing edge a target of its own.
  for (let splitter = 0; splitter < partition.count; splitter++) {
    const sources = new Map<number, number[]>();
    for (const state of partition.members(splitter)) {
      budget.spend(1 + first[state + 1] - first[state]);
      for (let at = first[state]; at < first[state + 1]; at++)
        entry(sources, cells[at] % width, () => []).push(Math.floor(cells[at] / width));
    }
    for (const [symbol, states] of [...sources].sort((a, b) => a[0] - b[0])) {
      partition.split(states, (block, part) =>
        trace?.({ kind: "split", block, part, symbol, blockOf: partition.blockOf.slice() }),
      );
    }
  }
  return quotient(dfa, partition);
}

/** One state for each block, numbered breadth first. A dead start keeps a state, since an automaton needs one. */
function quotient(dfa: Dfa, { blockOf }: Partition): MinimalDfa {
  const width = dfa.alphabet.symbols.length;
  const numbers = new Map<number, number>();
  const representatives: number[] = [];
  const numberOf = (state: number): number => entry(numbers, blockOf[state], () => representatives.push(state) - 1);
  const next: number[] = [];
  let done = 0;
  const starts = dfa.starts.map((start) => {
    const number = numberOf(start);
    for (; done < representatives.length; done++) {
      for (let symbol = 0; symbol < width; symbol++) {
        const to = move(dfa, representatives[done], symbol);
        next.push(to === NONE || blockOf[to] === NONE ? NONE : numberOf(to));
      }
    }
    return number;
  });
  return {
    alphabet: dfa.alphabet,
    size: representatives.length,
    starts,
    next: Int32Array.from(next),
    accept: representatives.map((state) => dfa.accept[state]),
    stateOf: blockOf.map((block, state) =>
      block === NONE && !dfa.starts.includes(state) ? NONE : (numbers.get(block) ?? NONE),
    ),
  };
}
