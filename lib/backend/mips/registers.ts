// The MIPS registers and their roles. A register's number is also its temporary.
import { NODE_NAMES } from "../ir/spelling.js";
import { type Temp, Temps } from "../temp.js";

export const REGISTER_NAMES: readonly string[] =
  "zero at v0 v1 a0 a1 a2 a3 t0 t1 t2 t3 t4 t5 t6 t7 s0 s1 s2 s3 s4 s5 s6 s7 t8 t9 k0 k1 gp sp fp ra"
    .split(" ")
    .map((name) => `$${name}`);

export const ZERO = 0;
/** Carries the static link into a function, and its result out. */
export const V0 = 2;
export const SP = 29;
export const FP = 30;
export const RA = 31;
export const ARGUMENT_REGISTERS: readonly Temp[] = [4, 5, 6, 7];
export const CALLER_SAVES: readonly Temp[] = [8, 9, 10, 11, 12, 13, 14, 15, 24, 25];
export const CALLEE_SAVES: readonly Temp[] = [16, 17, 18, 19, 20, 21, 22, 23];

export const MOST_REGISTERS = CALLER_SAVES.length + CALLEE_SAVES.length;

/** The K registers for temporaries: about half of each kind, and first those that cost nothing to use. */
export function allocatable(k: number): Temp[] {
  const kept = Math.min(k >> 1, CALLEE_SAVES.length);
  return [...CALLER_SAVES.slice(0, k - kept), ...CALLEE_SAVES.slice(0, kept)];
}

export function isKeptByCalls(register: Temp): boolean {
  return register === ZERO || register === SP || register === FP || CALLEE_SAVES.includes(register);
}

/** No temporary is named as something else in a printed tree is. */
export function mipsTemps(): Temps {
  return Temps.over(REGISTER_NAMES, ["fp", ...NODE_NAMES]);
}
