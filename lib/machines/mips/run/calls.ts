// The calls in progress. MIPS keeps no such record, so every way of running notes each call and return here.
import type { Memory } from "./memory.js";

/** `site` is the address of the calling instruction, and `sp` is `$sp` as the callee found it. */
export type Call = { readonly depth: number; readonly site: number; readonly callee: number; readonly sp: number };

/** This many outermost calls are kept, and as many of the innermost in a ring. */
export const KEPT_CALLS = 1024;

/** A record is four words: site, callee, sp and depth. The depth tells whether a deeper call has taken the slot. */
export const CALL_WORDS = 2 * KEPT_CALLS * 4;

function slotOf(depth: number): number {
  return 4 * (depth >>> 0 < KEPT_CALLS ? depth : KEPT_CALLS | (depth & (KEPT_CALLS - 1)));
}

export class Calls {
  depth = 0;

  /** The records lie at the start of the memory's header, where translated code reaches them too. */
  constructor(
    private readonly memory: Memory,
    private readonly returnDistance: number,
  ) {}

  private get records(): Int32Array {
    return this.memory.header;
  }

  push(site: number, callee: number, sp: number): void {
    const { records, depth } = this;
    const slot = slotOf(depth);
    records[slot] = site;
    records[slot + 1] = callee;
    records[slot + 2] = sp;
    records[slot + 3] = depth;
    this.depth = (depth + 1) | 0;
  }

  /** A jump through a register is a return if that is `$ra`, or if it goes back to the caller. */
  jumped(throughRa: boolean, target: number): void {
    if (this.depth === 0) return;
    if (throughRa || this.records[slotOf(this.depth - 1)] + this.returnDistance === target) this.depth--;
  }

  /** Innermost first. The middle of a very long chain is missing, which the depths show. */
  list(): Call[] {
    const calls: Call[] = [];
    for (let depth = this.depth - 1; depth >= 0; depth--) {
      if (depth < this.depth - KEPT_CALLS) depth = Math.min(depth, KEPT_CALLS - 1);
      const [site, callee, sp, noted] = this.records.subarray(slotOf(depth), slotOf(depth) + 4);
      if (noted === depth) calls.push({ depth, site, callee, sp });
    }
    return calls;
  }
}
