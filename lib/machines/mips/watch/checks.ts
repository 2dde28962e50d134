// Finds the mistakes that a simulator lets pass: values used before they are set, and breaches of the calling convention.
import { type Advice, type Diagnostic, type Note, warning } from "../../../base/diagnostic.js";
import { count } from "../../../base/words.js";
import { addressText, datumAt, functionName, lineAt, valueText } from "../explain/places.js";
import { rs } from "../isa/instruction.js";
import {
  A0,
  A1,
  A2,
  AT,
  F0,
  FCSR,
  FP,
  GP,
  HI,
  LO,
  RA,
  REGISTER_COUNT,
  REGISTER_NAMES,
  SP,
  V0,
  V1,
  ZERO,
} from "../isa/registers.js";
import { DATA_BASE, LAYOUTS, STACK_POINTER } from "../layout.js";
import { labelBefore, type Program, spanAt } from "../program.js";
import type { Cpu } from "../run/cpu.js";
import type { Bytes, Step, Watcher } from "../run/watcher.js";
import { Shadow } from "./shadow.js";

const from = (first: number, length: number): number[] => Array.from({ length }, (_, index) => first + index);
const RESULTS = [V0, V1, ...from(F0, 4)];
const CALLER_SAVED = [...RESULTS, ...from(A0, 12), 24, 25, HI, LO, ...from(F0 + 4, 16)];
const CALLEE_SAVED = [...from(16, 8), GP, FP, ...from(F0 + 20, 12)];

/** What is known of a byte of memory. A `PARKED` one was stored from a register that held nothing of use. */
const UNWRITTEN = 0;
const PARKED = 1;
const WRITTEN = 2;

/** Beyond this depth calls are only counted. */
const MOST_FRAMES = 50_000;

/** `site` is missing for the program's own start. `time` counts instructions. */
type Frame = {
  readonly site?: number;
  readonly callee: number;
  readonly time: number;
  readonly saved: number[];
  sp: number;
};

/** Why a register must not be read: it was never written, or a call has come since. */
type Doubt = "unwritten" | Frame;

const quoted = (register: number): string => `\`${REGISTER_NAMES[register]}\``;

export class Checks implements Watcher {
  private readonly doubts: (Doubt | undefined)[] = Array(REGISTER_COUNT).fill("unwritten");
  /** For each register, the address and the time of the last write. */
  private readonly writer = new Int32Array(REGISTER_COUNT);
  private readonly writtenAt = new Float64Array(REGISTER_COUNT).fill(-1);
  private readonly shadow = new Shadow();
  private readonly frames: Frame[] = [];
  private uncounted = 0;
  private depth = 0;
  /** The call or return whose delay slot has yet to be executed. */
  private pending: (() => void) | undefined;
  private readonly program: Program;

  /** `given` has a key for each warning so far, so that none comes twice. */
  constructor(
    cpu: Cpu,
    private readonly given: Set<string>,
    private readonly report: (warning: Diagnostic) => void,
  ) {
    const { program } = cpu;
    this.program = program;
    const called = LAYOUTS[program.dialect].exitAddress !== undefined;
    for (const register of [ZERO, AT, GP, SP, RA, FCSR, A0, A1, ...(called ? [A2] : [])])
      this.doubts[register] = undefined;
    for (const datum of program.dataMap) if (datum.directive !== ".space") this.shadow.set(datum, WRITTEN);
    if (called) this.shadow.set({ address: STACK_POINTER, size: 20 }, WRITTEN);
    this.enter(cpu, undefined, program.entry);
  }

  before(step: Step, cpu: Cpu): void {
    const { pc, instruction, reads, bytes, word } = step;
    this.depth = cpu.calls.depth;
    // Saving a register on the stack is right whatever it holds.
    const parks = instruction.access?.store && bytes !== undefined && bytes.address >= cpu.memory.heapEnd;
    for (const register of parks ? [rs(word)] : reads) if (this.doubts[register]) this.doubtful(register, pc);
    if (bytes === undefined || instruction.access?.store || bytes.address < DATA_BASE) return;
    if (this.shadow.greatest(bytes) === UNWRITTEN && cpu.memory.peek(bytes.address) !== undefined) {
      if (instruction.access?.partial || bytes.address % Math.min(bytes.size, 4) === 0)
        this.unwrittenMemory(bytes, pc, cpu);
    }
  }

  after({ pc, instruction, reads, writes, bytes, word }: Step, cpu: Cpu, stored: Bytes | undefined): void {
    if (stored) this.shadow.set(stored, bytes && this.doubts[reads[1]] ? PARKED : WRITTEN);
    const unparks = bytes !== undefined && !stored && this.shadow.greatest(bytes) === PARKED;
    for (const register of writes) {
      this.doubts[register] = unparks ? "unwritten" : undefined;
      this.writer[register] = pc;
      this.writtenAt[register] = cpu.count;
    }
    this.pending?.();
    this.pending = undefined;
    if (instruction.control === undefined) return;
    const { target } = cpu;
    if (cpu.calls.depth > this.depth) this.pending = () => this.enter(cpu, pc, target);
    else if (cpu.calls.depth < this.depth || (instruction.name === "jr" && rs(word) === RA)) {
      this.pending = () => this.leave(cpu, pc, target);
    }
    if (this.program.delayedBranches) return;
    this.pending?.();
    this.pending = undefined;
  }

  private warn(code: string, key: string | number, message: string, pc: number, advice: Advice): void {
    if (this.given.has(`${code} ${key}`)) return;
    this.given.add(`${code} ${key}`);
    this.report(warning(code, message, spanAt(this.program, pc), advice));
  }

  private lastWrite(register: number, message: string): Note {
    return { message, span: spanAt(this.program, this.writer[register]) };
  }

  private doubtful(register: number, pc: number): void {
    const doubt = this.doubts[register];
    const name = quoted(register);
    // One warning is enough for this value, and for the other half of a double.
    this.doubts[register] = undefined;
    const key = `${spanAt(this.program, pc)?.start} ${register >= F0 ? register & ~1 : register}`;
    if (typeof doubt !== "object") {
      const hint =
        register === HI || register === LO
          ? "`mult` and `div` set it"
          : "give it a value first; only a simulator starts it at 0";
      return this.warn("unwritten-register", key, `${name} is read before anything is written to it`, pc, { hint });
    }
    const callee = `\`${functionName(this.program, doubt.callee)}\``;
    const changed = this.writtenAt[register] > doubt.time;
    const notes = [
      { message: `${callee} is called here`, span: spanAt(this.program, doubt.site ?? 0) },
      ...(changed ? [this.lastWrite(register, `${name} is changed here, during that call`)] : []),
    ];
    const keep = `keep it in ${register >= F0 ? "one of `$f20` to `$f30`" : "an `$s` register"} or on the stack`;
    const hint = RESULTS.includes(register)
      ? `${callee} returns nothing in it; if the value is from before the call, ${keep}`
      : `${keep}${changed ? "; a result comes back in `$v0`" : ""}`;
    const message = `${name} is relied on across a call to ${callee}, which ${changed ? "changed" : "is free to change"} it`;
    this.warn("temporary-across-call", key, message, pc, { notes, hint });
  }

  private unwrittenMemory(bytes: Bytes, pc: number, { memory, r }: Cpu): void {
    const { program } = this;
    const { address, size } = bytes;
    const key = spanAt(program, pc)?.start ?? pc;
    if (this.given.has(`unwritten-memory ${key}`)) return;
    let hint = "sbrk does not promise zeros: store a value there first";
    if (address >= memory.stackLow || address > memory.heapEnd + 2 ** 28) {
      hint = `that is \`${address - r[SP]}($sp)\`: is it the offset at which the value was saved?`;
    } else if (datumAt(program, address))
      hint = "`.space` only reserves room; if zeros are meant, say so, as in `.word 0:10`";
    else if (address < memory.heapStart || address >= memory.heapEnd) {
      const label = address < memory.heapStart ? labelBefore(program, address) : undefined;
      hint = `that is ${label ? `past the end of \`${label.name}\`` : "outside the program's data"}: is an index out of range?`;
    }
    const what = size === 1 ? "byte" : size === 2 ? "halfword" : "word";
    const message = `the ${what} at ${addressText(program, address)} is read before anything is written to it`;
    this.warn("unwritten-memory", key, message, pc, { hint });
  }

  private enter({ r, count: time }: Cpu, site: number | undefined, callee: number): void {
    if (this.frames.length >= MOST_FRAMES) this.uncounted++;
    else this.frames.push({ site, callee, time, sp: r[SP], saved: CALLEE_SAVED.map((register) => r[register]) });
  }

  private leave(cpu: Cpu, pc: number, target: number): void {
    if (this.uncounted > 0) {
      this.uncounted--;
      return;
    }
    const frame = this.frames.pop();
    if (frame === undefined) return;
    const { program } = this;
    const { r } = cpu;
    const { site, time } = frame;
    const name = (): string =>
      site === undefined && !program.labels.has("main") ? "the program" : `\`${functionName(program, frame.callee)}\``;
    const expected = site === undefined ? (LAYOUTS[program.dialect].exitAddress ?? 0) : site + cpu.returnDistance;
    if (target !== expected) {
      const to = spanAt(program, target) ? lineAt(program, target) : valueText(target);
      this.warn("ra-not-restored", pc, `${name()} returns to ${to}, not to its caller: \`$ra\` was not restored`, pc, {
        notes: [this.lastWrite(RA, "`$ra` was last written here")],
        hint: "a function that calls another must save `$ra` on the stack first, and load it again before `jr $ra`",
      });
      // The calls are out of step from here on, and more warnings would only follow from this one.
      this.frames.length = 0;
      return;
    }
    if (r[SP] !== frame.sp) {
      const distance = `${count(Math.abs(r[SP] - frame.sp), "byte")} ${r[SP] < frame.sp ? "lower" : "higher"}`;
      this.warn("sp-not-restored", pc, `${name()} returns with \`$sp\` ${distance} than it found it`, pc, {
        notes: [this.lastWrite(SP, "`$sp` was last changed here")],
        hint: "add to `$sp` exactly what was subtracted from it, on every path to the return",
      });
      for (const outer of this.frames) outer.sp += r[SP] - frame.sp;
    }
    // Nothing of the user's runs after `main`, so no harm comes of what it leaves behind.
    if (site === undefined) return;
    CALLEE_SAVED.forEach((register, index) => {
      if (r[register] === frame.saved[index]) return;
      const values = register < F0 ? ` from ${valueText(frame.saved[index])} to ${valueText(r[register])}` : "";
      const key = `${this.writer[register]} ${register >= F0 ? register & ~1 : register}`;
      this.warn(
        "saved-not-restored",
        key,
        `${name()} changes ${quoted(register)}${values} and does not restore it`,
        pc,
        {
          notes: [this.lastWrite(register, `${quoted(register)} was last written here`)],
          hint: "its caller may rely on it: save it on the stack first, and load it again before returning",
        },
      );
    });
    for (const register of CALLER_SAVED) {
      const isResult = RESULTS.includes(register) && this.writtenAt[register] > time;
      if (!isResult && this.doubts[register] !== "unwritten") this.doubts[register] = frame;
    }
  }
}
