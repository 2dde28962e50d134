// The checks that translated loads and stores make of their addresses.
import { imm, registersOf, rs } from "../isa/instruction.js";
import { FP, SP } from "../isa/registers.js";
import { DATA_BASE } from "../layout.js";
import type { Program } from "../program.js";
import { HEADER } from "../run/memory.js";
import { LOCAL, read } from "./state.js";
import { type Body, type Code, constant, get, I32, set } from "./wasm.js";

export class Addresses {
  /** The instructions whose addresses the last check of `$sp` has covered. */
  private covered = new Set<number>();

  constructor(
    private readonly program: Program,
    private readonly body: Body,
    private readonly giveUpIf: (condition: Code) => void,
  ) {}

  /** At the start of a basic block nothing is known. */
  forget(): void {
    this.covered = new Set();
  }

  locate(index: number, blockEnd: number, size: number): readonly [Code, number] {
    const word = this.program.words[index];
    if (!this.covered.has(index) && this.isInFrame(index)) this.checkFrame(index, blockEnd);
    if (this.covered.has(index)) return [get(LOCAL.frame), HEADER + imm(word)];

    const address = get(LOCAL.scratch);
    this.body.emit(set(LOCAL.scratch, [read(rs(word)), constant(imm(word)), I32.add]));
    if (size > 1) this.giveUpIf([address, constant(Math.min(size, 4) - 1), I32.and]);
    for (const at of size === 8 ? [address, [address, constant(4), I32.add]] : [address]) {
      const notStack = [at, get(LOCAL.stackLow), I32.lt_s];
      const notData = [at, constant(DATA_BASE), I32.sub, get(LOCAL.dataSize), I32.ge_u];
      const [likely, other] = rs(word) === FP ? [notStack, notData] : [notData, notStack];
      this.body.when(likely, () => this.giveUpIf(other));
    }
    return [[address, get(LOCAL.mask), I32.and], HEADER];
  }

  private isInFrame(index: number): boolean {
    const size = this.program.instructions[index]?.access?.size;
    const word = this.program.words[index];
    return size !== undefined && rs(word) === SP && imm(word) % Math.min(size, 4) === 0;
  }

  /** One check serves all the accesses through `$sp` that follow, until `$sp` changes or the block ends. */
  private checkFrame(first: number, blockEnd: number): void {
    const { instructions, words } = this.program;
    let [lowest, highest] = [0, 0];
    this.covered = new Set();
    for (let index = first; index === first || index < blockEnd; index++) {
      if (this.isInFrame(index)) {
        this.covered.add(index);
        lowest = Math.min(lowest, imm(words[index]));
        highest = Math.max(highest, imm(words[index]) + 7);
      }
      if (registersOf(instructions[index]?.writes ?? [], words[index]).includes(SP)) break;
    }
    const sp = read(SP);
    this.giveUpIf([sp, constant(3), I32.and]);
    this.giveUpIf([sp, constant(lowest), I32.add, get(LOCAL.stackLow), I32.lt_s]);
    this.giveUpIf([sp, constant(2 ** 31 - 1 - highest), I32.gt_u]);
    this.body.emit(set(LOCAL.frame, [sp, get(LOCAL.mask), I32.and]));
  }
}
