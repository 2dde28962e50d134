// Where things lie in memory. Addresses are signed 32-bit numbers throughout, as registers are: all good ones are positive.
import { LIMITS } from "../../base/limits.js";

export type Dialect = "spim" | "mars";

export const TEXT_BASE = 0x00400000;
export const DATA_BASE = 0x10000000;
/** Where `.data` starts. Below it lies what `.extern` declares, within reach of `$gp`. */
export const DATA_START = 0x10010000;
export const GLOBAL_POINTER = 0x10008000;
export const STACK_TOP = 0x80000000;
export const STACK_POINTER = 0x7fffeffc;

/** The stack and the data share the machine's memory. */
export const STACK_LIMIT = LIMITS.machineMemory / 4;
export const DATA_LIMIT = LIMITS.machineMemory - STACK_LIMIT;

type Layout = {
  readonly textStart: number;
  /** The first result of `sbrk`, unless the static data reaches further. */
  readonly heapStart: number;
  /** Data addresses below this are good even without `sbrk`. */
  readonly dataEnd: number;
  /** What `$ra` holds at the start, if `main` may return. */
  readonly exitAddress?: number;
};

/** SPIM puts nine instructions of its own first, which call `main`. We leave room for them, but do not run them. */
export const LAYOUTS: Readonly<Record<Dialect, Layout>> = {
  spim: { textStart: TEXT_BASE + 36, heapStart: 0x10020000, dataEnd: 0x10020000, exitAddress: TEXT_BASE + 24 },
  mars: { textStart: TEXT_BASE, heapStart: 0x10040000, dataEnd: 0x10400000 },
};

export function hex(value: number, digits: number = 8): string {
  return `0x${(value >>> 0).toString(16).padStart(digits, "0")}`;
}

export function alignUp(address: number, size: number): number {
  return Math.ceil(address / size) * size;
}
