// The MIPS machine, as the rest of the library sees it.
//
//   const program = assemble(new Source("queens.s", text), { budget });  // throws a Failure for mistakes
//   const machine = new Machine(program, { console, budget, maxSteps });
//   const outcome = machine.run();                                       // or run({ at: addresses }), again and again
//
// A machine holds its memory, so keep the outcome, which is plain data, and let the machine go.
export { type AssembleOptions, assemble } from "./assembler/assemble.js";
export { REGISTER_NAMES, registerNumber } from "./isa/registers.js";
export { DATA_LIMIT, type Dialect, hex, STACK_LIMIT, STACK_POINTER } from "./layout.js";
export { addressesOfLine, labelBefore, type Program, spanAt } from "./program.js";
export type { Call } from "./run/calls.js";
export { BREAK_DIVIDE, BREAK_OVERFLOW, type Fault } from "./run/fault.js";
export { Machine, type MachineOptions, type Outcome, type Stops } from "./run/machine.js";
