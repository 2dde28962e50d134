// The finished program: its registers, its assembly, and its run.
import { CALLEE_SAVES, CALLER_SAVES } from "../../../backend/mips/registers.js";
import type { AllocatedFunction } from "../../../languages/tiger/compile.js";
import { runTimeError } from "../../../languages/tiger/running/errors.js";
import { Process } from "../../../languages/tiger/running/process.js";
import type { Document, Inline } from "../../../view/document.js";
import { join, listing, muted, paragraph, role } from "../../../view/parts.js";
import { Painter } from "../../backend/code.js";
import { firstOf } from "../../backend/size.js";
import { allocatedLines, legend, type RegistersData, registersData } from "../../backend/registers.js";
import { underSourceLines } from "../../backend/source-lines.js";
import type { Setting } from "../../backend/stage.js";
import { ending } from "../../ending.js";
import { compilationOf, functionNamed, onLine, type TigerView, tigerSetting } from "../result.js";
import { type PerFunction, perFunction } from "./per-function.js";

/** `$t0 $s0 $t1 $s1 …`: the most used registers get the colours that are easiest to tell apart, whatever K is. */
const PALETTE = CALLER_SAVES.flatMap((register, index) => [register, ...CALLEE_SAVES.slice(index, index + 1)]);

export function painterOf({ allocation, target }: AllocatedFunction): Painter {
  return new Painter(allocation, target, PALETTE);
}

function registersDocument(it: AllocatedFunction, setting: Setting): Document {
  const painter = painterOf(it);
  const saved = it.layout.saved.map(({ register }) => painter.register(register));
  const lines = [
    { text: role("label", `${it.frame.label}:`) },
    {
      text: muted(`  (make a frame of ${it.layout.size} bytes)`),
      note: saved.length > 0 ? ["save ", join(saved, " ")] : "",
    },
    ...underSourceLines(it.lowered.fragment.source, allocatedLines(painter, setting)),
    { text: muted("  (drop the frame and return)") },
  ];
  const code = firstOf(lines, 600, "line", setting, (shown) => [listing(shown)]);
  return it.allocation.registerOf.size === 0 ? code : [legend(painter, setting), ...code];
}

export const registers: TigerView<PerFunction<RegistersData>> = {
  title: "Registers",
  summary: "The assembly with each temporary in its register's colour, and a legend",
  build: (result, context) =>
    perFunction(onLine(compilationOf(result, context).allocated(), context), context, {
      data: (it) => registersData(painterOf(it), (at) => result.source.line(at)),
      document: (it) => registersDocument(it, tigerSetting(result, context)),
      sideBySide: true,
    }),
};

function assemblyText(text: string): Inline {
  if (/^\s*#/.test(text)) return role("comment", text);
  const label = /^\S+:/.exec(text)?.[0];
  return label === undefined ? text : [role("label", label), text.slice(label.length)];
}

export const asm: TigerView<{ text: string }> = {
  title: "Assembly",
  summary: "The whole program with its library, as a file that SPIM runs",
  build(result, context) {
    const compilation = compilationOf(result, context);
    const name = context.options.function;
    const only = name === undefined ? undefined : functionNamed(compilation.allocated(), name).frame;
    const lines = compilation.assembly().filter(({ frame }) => only === undefined || frame === only);
    const texts = lines.slice(only ? 1 : 0).map(({ text }) => text);
    return {
      data: () => ({ text: `${texts.join("\n")}\n` }),
      document: () => [listing(texts.map((text) => ({ text: assemblyText(text) })))],
    };
  },
};

export const run: TigerView<{ exitCode: number; instructions: number }> = {
  title: "",
  summary: "Runs the program on the MIPS machine",
  live: true,
  build(result, context) {
    const process = new Process(compilationOf(result, context), context);
    const halt = process.run();
    if (halt.kind !== "exited" && halt.kind !== "stopped") context.diagnostics.add(runTimeError(process, halt));
    const exitCode = halt.kind === "exited" ? halt.exitCode : 1;
    const { instructions } = process.machine;
    return {
      exitCode,
      data: () => ({ exitCode, instructions }),
      document: () => [paragraph(muted(ending(instructions, halt.kind === "exited" ? exitCode : undefined)))],
    };
  },
};
