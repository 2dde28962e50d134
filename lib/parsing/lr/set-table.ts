import type { BitSet } from "../../base/bitset.js";
import { union } from "../analysis/sets.js";

/** Gives equal sets one number, which makes them cheap to compare and their unions cheap to remember. */
export class SetTable {
  readonly sets: BitSet[] = [];
  /** By a hash of their words. */
  private readonly numbers = new Map<number, number[]>();
  private readonly unions: Map<number, number>[] = [];

  /** The set must not change afterwards. */
  number(set: BitSet): number {
    const { words } = set;
    let hash = 0;
    for (let at = 0; at < words.length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[at], 0x2c1b3c6d);
    const candidates = this.numbers.get(hash >> 2) ?? [];
    for (const number of candidates) {
      const other = this.sets[number].words;
      let at = 0;
      while (at < words.length && words[at] === other[at]) at++;
      if (at === words.length) return number;
    }
    candidates.push(this.sets.length);
    this.numbers.set(hash >> 2, candidates);
    return this.sets.push(set) - 1;
  }

  union(a: number, b: number): number {
    if (a === b) return a;
    const known = (this.unions[a] ??= new Map<number, number>());
    let number = known.get(b);
    if (number === undefined) known.set(b, (number = this.number(union(this.sets[a], this.sets[b]))));
    return number;
  }
}
