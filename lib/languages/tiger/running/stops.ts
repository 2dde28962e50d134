// Runs a program up to a line, a call, its deepest call or its end, for a look at its memory.
import type { Console } from "../../../base/console.js";
import { lineOf } from "../../../base/source.js";
import type { MachineOptions } from "../../../machines/mips/index.js";
import type { AssemblyLine } from "../codegen/assembly.js";
import type { Frame } from "../codegen/frames.js";
import type { Compilation } from "../compile.js";
import { type Halt, Process } from "./process.js";

export type Place =
  | { readonly kind: "line"; readonly line: number }
  | { readonly kind: "call"; readonly frame: Frame }
  | { readonly kind: "deepest" | "end" };

/** `hits` says how often the place was reached. If that was often enough, `halt` is `stopped`. */
export type Stopped = { readonly process: Process; readonly halt: Halt; readonly hits: number };

type Located = Required<AssemblyLine> & { readonly address: number };

/** The lines of the program's own functions, each with the address of its instruction. A label has the next one's. */
function locate(compilation: Compilation): Located[] {
  const { origins, textStart } = compilation.program();
  const addresses = new Map<number, number>();
  origins.forEach(
    (span, index) => span && span !== origins[index - 1] && addresses.set(lineOf(span), textStart + 4 * index),
  );
  return compilation.assembly().flatMap(({ text, frame, instruction, part }, index) => {
    return frame && instruction && part
      ? [{ text, frame, instruction, part, address: addresses.get(index + 1) ?? -1 }]
      : [];
  });
}

/**
 * Where control comes into a line from the text above it. Coming back from below, as the step of a `for` does, does not
 * count. A line that has no such place is entered at its first instruction.
 */
export function entrancesOf(compilation: Compilation, line: number): number[] {
  const { source } = compilation;
  const code = locate(compilation);
  const isAbove = ({ instruction, part }: Located): boolean => part === "entry" || source.line(instruction.at) < line;
  const jumpedTo = new Set(
    code.filter((it) => it.instruction.kind !== "label" && isAbove(it)).map((it) => it.instruction.label),
  );
  const entrances: number[] = [];
  let first: number | undefined;
  let fromAbove = false;
  for (const it of code) {
    const { kind, label, at } = it.instruction;
    if (kind === "label") {
      fromAbove ||= jumpedTo.has(label);
      continue;
    }
    const isOnLine = source.line(at) === line;
    if (isOnLine && (it.part === "body" || it.part === "exit")) first ??= it.address;
    if (isOnLine && it.part === "body" && fromAbove) entrances.push(it.address);
    fromAbove = kind !== "jump" && isAbove(it);
  }
  return entrances.length > 0 || first === undefined ? entrances : [first];
}

function runToHit(process: Process, addresses: readonly number[], hit: number): Stopped {
  process.stopAt(addresses);
  for (let hits = 0; ; ) {
    const halt = process.run();
    if (halt.kind !== "stopped" || ++hits === hit) return { process, halt, hits };
  }
}

/** Goes on from a function's label to where its frame is whole. */
function enter(stopped: Stopped, code: readonly Located[]): Stopped {
  const { process, halt } = stopped;
  if (halt.kind !== "stopped") return stopped;
  const body = code.find(({ address, part }) => address >= process.machine.pc && part !== "entry");
  return { ...stopped, halt: runToHit(process, body ? [body.address] : [], 1).halt };
}

/** Stopping at every call is slow, so the deepest is looked for among this many. */
export const CALLS_SEARCHED = 100_000;

/** Runs twice, on the same input: once to find the call, and once to stop there. A run that fails stops where it fails. */
function runToDeepest(compilation: Compilation, options: MachineOptions, starts: readonly number[]): Stopped {
  const input: (Uint8Array | null)[] = [];
  const read: Console["read"] = () => input[input.push(options.console.read()) - 1];
  const search = new Process(compilation, { ...options, console: { ...options.console, read } });
  search.stopAt(starts);
  let deepest = { hit: 1, depth: 0 };
  let halt = search.run();
  for (let hit = 1; halt.kind === "stopped"; hit++) {
    const { depth } = search.machine.cpu.calls;
    if (depth > deepest.depth) deepest = { hit, depth };
    if (hit === CALLS_SEARCHED) search.stopAt([]);
    halt = search.run();
  }
  if (halt.kind !== "exited") return { process: search, halt, hits: 0 };
  const replay = { ...options, console: { ...options.console, read: () => input.shift() ?? null } };
  return deepest.depth > 1
    ? runToHit(new Process(compilation, replay), starts, deepest.hit)
    : runTo(compilation, replay, { kind: "end" }, 1);
}

export function runTo(compilation: Compilation, options: MachineOptions, place: Place, hit: number): Stopped {
  const { labels } = compilation.program();
  const addressOf = (label: string): number[] => [labels.get(label) ?? []].flat();
  const code = locate(compilation);
  switch (place.kind) {
    case "line":
      return runToHit(new Process(compilation, options), entrancesOf(compilation, place.line), hit);
    case "call":
      return enter(runToHit(new Process(compilation, options), addressOf(place.frame.label), hit), code);
    case "deepest": {
      const stopped = runToDeepest(
        compilation,
        options,
        compilation.allocated().flatMap(({ frame }) => addressOf(frame.label)),
      );
      return code.some(({ address, part }) => address === stopped.process.machine.pc && part === "entry")
        ? enter(stopped, code)
        : stopped;
    }
    case "end": {
      const leaving = code.filter(({ frame, part }) => part === "exit" && !frame.routine.parent);
      return runToHit(new Process(compilation, options), [leaving[0].address, ...addressOf("tig_exit")], hit);
    }
  }
}
