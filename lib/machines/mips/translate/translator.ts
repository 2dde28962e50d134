// Runs the hot parts of a program as WebAssembly. A chunk is translated once the interpreter has spent long enough in it.
import { lazy } from "../../../base/lazy.js";
import { REGISTER_COUNT } from "../isa/registers.js";
import { indexOf } from "../program.js";
import type { Cpu } from "../run/cpu.js";
import { reserveOf, translateChunk } from "./chunk.js";
import { Flow } from "./flow.js";
import { REGISTERS_AT, SLOT } from "./state.js";

type Translated = { readonly run: (index: number) => number; readonly reserve: number };

export class Translator {
  private readonly flow = lazy(() => new Flow(this.cpu.program));
  /** By index in the text, the function that can start there. */
  private entrances: (Translated | undefined)[] = [];
  private readonly heat = new Map<number, number>();
  private interpreted = 0;

  /** `code` is the interpreter's. It is made to stop wherever translated code can take over. */
  constructor(
    private readonly cpu: Cpu,
    private readonly code: Int32Array,
    private readonly breakpoints: ReadonlySet<number>,
    private readonly hotAfter: number,
  ) {}

  /** Notes that a stretch of instructions, which started at `pc`, was not translated. */
  warm(pc: number, instructions: number): void {
    this.interpreted += instructions;
    if (this.interpreted < this.hotAfter) return;
    const flow = this.flow();
    const chunk = flow.chunkOf[indexOf(flow.program, pc)];
    const heat = (this.heat.get(chunk) ?? 0) + instructions;
    const hot = flow.chunks.length === 1 ? heat >= 0 : heat >= this.hotAfter;
    this.heat.set(chunk, hot ? -Infinity : heat);
    if (hot) this.translate(flow, chunk);
  }

  /** Executes at most `most` instructions, and none if no translated code starts at `pc`. */
  run(most: number): void {
    const { cpu, entrances } = this;
    const { memory, calls, r, program } = cpu;
    let index = indexOf(program, cpu.pc);
    let translated = index < entrances.length ? entrances[index] : undefined;
    if (translated === undefined || most < translated.reserve) return;
    const { header } = memory;
    header.set(r, REGISTERS_AT);
    header[SLOT.left] = most;
    header[SLOT.depth] = calls.depth;
    header[SLOT.mask] = memory.mask;
    header[SLOT.dataSize] = memory.dataSize;
    header[SLOT.stackLow] = memory.stackLow;
    for (let before = -1; translated !== undefined && header[SLOT.left] !== before; translated = entrances[index]) {
      before = header[SLOT.left];
      index = translated.run(index);
    }
    for (let register = 0; register < REGISTER_COUNT; register++) r[register] = header[REGISTERS_AT + register];
    calls.depth = header[SLOT.depth];
    cpu.count += most - header[SLOT.left];
    cpu.pc = program.textStart + 4 * index;
  }

  private translate(flow: Flow, number: number): void {
    const chunk = flow.chunks[number];
    const memory = this.cpu.memory.share();
    if (memory === undefined) return;
    const { module, entrances } = translateChunk(flow, chunk, this.breakpoints);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module), { machine: { memory } });
    const translated = { run: exports.run as Translated["run"], reserve: reserveOf(chunk) };
    if (this.entrances.length === 0) this.entrances = Array(flow.chunkOf.length + 1).fill(undefined);
    for (const index of entrances) {
      this.entrances[index] = translated;
      this.code[4 * index] = 0;
    }
  }
}
