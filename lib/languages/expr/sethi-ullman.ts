// Sethi and Ullman's code generator for a two-address machine, and that machine.
import type { Budget } from "../../base/budget.js";
import { fail } from "../../base/diagnostic.js";
import type { Trace } from "../../base/trace.js";
import { word } from "../../machines/m68k/machine.js";
import type { Leaf } from "./parser.js";
import type { Node } from "./tree.js";

export type Place = Leaf | { readonly kind: "register" | "temporary"; readonly number: number };

/** Which of the procedure's cases an instruction comes from. */
export type Case = "left leaf" | "right leaf" | "left first" | "right first" | "spill";

export type TwoAddress = {
  readonly op: "load" | "store" | "add" | "sub" | "mult" | "div";
  readonly register: number;
  readonly operand: Place;
  readonly node: Node;
  readonly because: Case;
};

const OPCODES = { "+": "add", "-": "sub", "*": "mult", "/": "div" } as const;

/** Compute a node into the first of the `free` registers, with `spilled` temporaries in use. */
type Goal = { readonly goal: Node; readonly free: readonly number[]; readonly spilled: number };

/** The cases exclude each other. Gives what is to be done for a node, in order. */
function expand({ goal: node, free, spilled }: Goal, registers: number): (Goal | TwoAddress)[] {
  const [register, second, ...others] = free;
  if (node.kind !== "operation") return [{ op: "load", register, operand: node, node, because: "left leaf" }];
  const { left, right } = node;
  const into = (goal: Node, free: readonly number[], more: number = 0): Goal => ({
    goal,
    free,
    spilled: spilled + more,
  });
  const operate = (operand: Place, because: Case): TwoAddress => ({
    op: OPCODES[node.operator],
    register,
    operand,
    node,
    because,
  });
  if (right.kind !== "operation") return [into(left, free), operate(right, "right leaf")];
  if (left.need >= registers && right.need >= registers) {
    const operand = { kind: "temporary", number: spilled + 1 } as const;
    const store = { op: "store", register, operand, node: right, because: "spill" } as const;
    return [into(right, free), store, into(left, free, 1), operate(operand, "spill")];
  }
  const other = { kind: "register", number: second } as const;
  return left.need >= right.need
    ? [into(left, free), into(right, [second, ...others]), operate(other, "left first")]
    : [into(right, [second, register, ...others]), into(left, [register, ...others]), operate(other, "right first")];
}

/** The value ends in R1. */
export function generate(root: Node, registers: number, budget: Budget): TwoAddress[] {
  const code: TwoAddress[] = [];
  const work: (Goal | TwoAddress)[] = [
    { goal: root, free: Array.from({ length: registers }, (_, n) => n + 1), spilled: 0 },
  ];
  for (let task = work.pop(); task !== undefined; task = work.pop()) {
    budget.spend();
    if ("goal" in task) work.push(...expand(task, registers).reverse());
    else code.push(task);
  }
  return code;
}

function placeText(place: Place): string {
  if (place.kind === "immediate") return `#${place.value}`;
  if (place.kind === "variable") return /^_*[RT]\d+$/.test(place.name) ? `_${place.name}` : place.name;
  return `${place.kind === "register" ? "R" : "T"}${place.number}`;
}

export function operandsText({ register, operand }: TwoAddress): string {
  return `R${register},${placeText(operand)}`;
}

/** Runs the code on 16-bit words, as the 68000's is run. `trace` hears the register's value after each instruction. */
export function execute(
  code: readonly TwoAddress[],
  variables: ReadonlyMap<string, number>,
  trace?: Trace<number>,
): number {
  const cells = { register: [] as number[], temporary: [] as number[] };
  const read = (place: Place): number =>
    place.kind === "immediate"
      ? place.value
      : place.kind === "variable"
        ? (variables.get(place.name) ?? 0)
        : cells[place.kind][place.number];
  for (const { op, register, operand, node } of code) {
    const a = cells.register[register];
    if (op === "store") {
      if (operand.kind === "temporary") cells.temporary[operand.number] = a;
    } else {
      const b = read(operand);
      if (op === "div" && b === 0) fail("division-by-zero", "division by zero", node.span);
      cells.register[register] = word({ load: b, add: a + b, sub: a - b, mult: a * b, div: a / b }[op]);
    }
    trace?.(cells.register[register]);
  }
  return cells.register[1];
}
