// What a 16-bit field cannot reach. SPIM 8.0 silently gets both cases wrong, so they are not left to the assembler.
import { type Instr, instr, labelInstr } from "../assem.js";
import { NEGATION, type Relation } from "../ir/tree.js";

/** No line takes more than four words, even after this pass. */
const REACH = 2000;

/** A branch that might span more than 8,192 words becomes a jump. `prefix` starts the labels that this adds. */
export function reachFarLabels(code: readonly Instr[], prefix: string): readonly Instr[] {
  if (code.length < REACH) return code;
  const places = new Map<string | undefined, number>();
  code.forEach(({ kind, label }, index) => kind === "label" && places.set(label, index));
  return code.flatMap((instruction, index) => {
    const { kind, label = "", uses, at } = instruction;
    if (Math.abs((places.get(label) ?? index) - index) < REACH) return [instruction];
    const jump = instr("jump", `j ${label}`, [], [], at, label);
    if (kind === "jump") return [jump];
    const past = `${prefix}.far${index}`;
    const opposite = NEGATION[instruction.code.slice(1, 3).toUpperCase() as Relation].toLowerCase();
    const text = `b${opposite}${instruction.code.slice(3, -label.length)}${past}`;
    return [instr("branch", text, [], uses, at, past), jump, labelInstr(past, at)];
  });
}

/** The lines for one instruction. A word of a huge frame is reached through `$v1`, which has no other use. */
export function reachFarWord(code: string): string[] {
  if (!/\d{5}\(/.test(code)) return [code];
  const [, access, offset, base] = /^([ls]w \S+) (-?\d{5,})\((\S+)\)$/.exec(code) ?? [];
  if (access === undefined || Math.abs(Number(offset)) < 2 ** 15) return [code];
  return [`li $v1, ${offset}`, `addu $v1, $v1, ${base}`, `${access} 0($v1)`];
}
