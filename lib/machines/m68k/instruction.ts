// The few 68000 instructions that the expression translator uses. Without a suffix they work on 16-bit words.

export type Operand =
  | { readonly kind: "register"; readonly number: number }
  | { readonly kind: "immediate"; readonly value: number }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "push" | "pop" };

export type Instruction =
  | { readonly op: "MOVE" | "ADD" | "SUB" | "MULS" | "DIVS"; readonly from: Operand; readonly to: Operand }
  | { readonly op: "CLR" | "NEG" | "EXT.L"; readonly from?: undefined; readonly to: Operand };

export const DATA_REGISTERS = 8;
export const PUSH: Operand = { kind: "push" };
export const POP: Operand = { kind: "pop" };

export function D(number: number): Operand {
  return { kind: "register", number };
}

function operandText(operand: Operand): string {
  switch (operand.kind) {
    case "register":
      return `D${operand.number}`;
    case "immediate":
      return `#${operand.value}`;
    case "variable":
      // An assembler would take `d1` for the register.
      return /^_*([AD][0-7]|SP|PC|SR|CCR|USP)$/i.test(operand.name) ? `_${operand.name}` : operand.name;
    case "push":
      return "-(SP)";
    case "pop":
      return "(SP)+";
  }
}

export function operandsText({ from, to }: Instruction): string {
  return (from ? [from, to] : [to]).map(operandText).join(",");
}

export function instructionText(instruction: Instruction): string {
  return `${instruction.op} ${operandsText(instruction)}`;
}

/** How many data registers the code writes to. */
export function registersUsed(code: readonly Instruction[]): number {
  return new Set(code.flatMap(({ to }) => (to.kind === "register" ? [to.number] : []))).size;
}
