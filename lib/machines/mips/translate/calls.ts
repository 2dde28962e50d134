// Keeps the record of calls in translated code, as `Calls` does. Here the depth may fall below zero, which stands for zero.
import { SP } from "../isa/registers.js";
import { type Program, returnDistance } from "../program.js";
import { KEPT_CALLS } from "../run/calls.js";
import { LOCAL, read, write } from "./state.js";
import { access, type Body, type Code, constant, get, I32, SELECT, set } from "./wasm.js";

const DEPTH = get(LOCAL.depth);

/** The address in the header of the record at a depth. */
function recordOf(depth: Code): Code {
  const inRing = [depth, constant(KEPT_CALLS - 1), I32.and, constant(KEPT_CALLS), I32.or];
  return [depth, inRing, depth, constant(KEPT_CALLS), I32.lt_u, SELECT, constant(4), I32.shl];
}

/** `callee` is given for a call through a register. */
export function writeCall(body: Body, program: Program, index: number, link: number, callee?: Code): void {
  const site = program.textStart + 4 * index;
  const note = (field: number, value: Code): Code => [get(LOCAL.scratch), value, access(I32.store, 4 * field)];
  body.emit(set(LOCAL.scratch, [DEPTH, constant(4), I32.shl]));
  body.when([DEPTH, constant(KEPT_CALLS), I32.ge_u], () => {
    body.emit(set(LOCAL.depth, [DEPTH, constant(0), DEPTH, constant(0), I32.gt_s, SELECT]));
    body.emit([set(LOCAL.scratch, recordOf(DEPTH)), note(3, DEPTH)]);
  });
  body.emit([note(0, constant(site)), note(1, read(SP)), callee === undefined ? [] : note(2, callee)]);
  body.emit([set(LOCAL.depth, [DEPTH, constant(1), I32.add]), write(link, constant(site + returnDistance(program)))]);
}

/** `target` is given for a jump through another register than `$ra`, which is a return only if it goes to the caller. */
export function writeReturn(body: Body, program: Program, target: Code | undefined): void {
  const site = [recordOf([DEPTH, constant(1), I32.sub]), access(I32.load, 0)];
  const returns =
    target === undefined ? constant(1) : [site, constant(returnDistance(program)), I32.add, target, I32.eq];
  body.emit(set(LOCAL.depth, [DEPTH, returns, I32.sub]));
}
