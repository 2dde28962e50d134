// The course's MIPS frame. `$sp` is the first free word, and becomes the callee's `$fp`.
//
//   4(n-k+1)($fp)   argument k of n, unless it came in a register
//   0($fp)          dynamic link
//   -4($fp)         return address
//   -8($fp)         static link
//   -12($fp) down   locals, then spilled temporaries, saved registers, and the arguments of its own calls
import type { Allocation, Target } from "../allocation/allocate.js";
import { instr } from "../assem.js";
import { WORD } from "../ir/tree.js";
import type { Temp } from "../temp.js";
import { allocatable, ARGUMENT_REGISTERS, CALLEE_SAVES, REGISTER_NAMES } from "./registers.js";

export const DYNAMIC_LINK = 0;
export const RETURN_ADDRESS = -4;
export const STATIC_LINK = -8;

/** With `registers`, the first four arguments travel in `$a0` to `$a3`. With `stack`, none does. */
export type Convention = "registers" | "stack";

export function localOffset(index: number): number {
  return STATIC_LINK - WORD * (index + 1);
}

/** Where an argument travels: in a register, or at an offset from the caller's `$sp`, which is the callee's `$fp`. */
export function argumentPlace(
  index: number,
  count: number,
  convention: Convention,
): { readonly register: Temp } | { readonly offset: number } {
  const register = convention === "registers" ? ARGUMENT_REGISTERS[index] : undefined;
  return register === undefined ? { offset: WORD * (count - index) } : { register };
}

/** What the allocator needs to know of a function with this many words of locals. */
export function mipsTarget(k: number, locals: number): Target {
  const place = (slot: number): string => `${localOffset(locals + slot)}($fp)`;
  return {
    registers: allocatable(k),
    place,
    load: (temp, slot, at) => instr("load", `lw 'd0, ${place(slot)}`, [temp], [], at),
    store: (temp, slot, at) => instr("store", `sw 's0, ${place(slot)}`, [], [temp], at),
  };
}

export type FrameLayout = {
  readonly spills: readonly { readonly temps: readonly Temp[]; readonly offset: number }[];
  readonly saved: readonly { readonly register: Temp; readonly offset: number }[];
  /** Words for the arguments of its own calls. */
  readonly outgoing: number;
  /** In bytes, from `$fp` down to `$sp`. */
  readonly size: number;
};

/** Only the callee-save registers that were given out are saved, which keeps their copies out of every graph. */
export function layOut(locals: number, allocation: Allocation, outgoing: number): FrameLayout {
  const used = new Set(allocation.registerOf.values());
  const spills = allocation.slots.map((temps, slot) => ({ temps, offset: localOffset(locals + slot) }));
  const saved = CALLEE_SAVES.filter((register) => used.has(register)).map((register, index) => ({
    register,
    offset: localOffset(locals + spills.length + index),
  }));
  return { spills, saved, outgoing, size: -localOffset(locals + spills.length + saved.length + outgoing) };
}

export function prologue({ size, saved }: FrameLayout): string[] {
  return [
    `sw $fp, ${DYNAMIC_LINK}($sp)`,
    `sw $ra, ${RETURN_ADDRESS}($sp)`,
    "move $fp, $sp",
    `${size <= 2 ** 15 ? "addiu" : "addu"} $sp, $sp, ${-size}`,
    ...saved.map(({ register, offset }) => `sw ${REGISTER_NAMES[register]}, ${offset}($fp)`),
  ];
}

export function epilogue({ saved }: FrameLayout): string[] {
  return [
    ...saved.map(({ register, offset }) => `lw ${REGISTER_NAMES[register]}, ${offset}($fp)`),
    `lw $ra, ${RETURN_ADDRESS}($fp)`,
    "move $sp, $fp",
    `lw $fp, ${DYNAMIC_LINK}($sp)`,
    "jr $ra",
  ];
}
