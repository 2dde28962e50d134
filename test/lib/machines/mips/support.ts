import { Budget } from "../../../../lib/base/budget.js";
import { Source } from "../../../../lib/base/source.js";
import { assemble, Machine } from "../../../../lib/machines/mips/index.js";

/** A machine that is ready to run `text`. `output()` gives what it has printed, a character for each byte. */
export function load(text: string, { input = "", ...options }: any = {}) {
  const program = assemble(new Source("test.s", text), options);
  const chunks: Buffer[] = [];
  const unread = [Buffer.from(input)];
  const console = { write: (bytes) => void chunks.push(Buffer.from(bytes)), read: () => unread.shift() ?? null };
  const machine = new Machine(program, { console, budget: new Budget(), ...options });
  return { program, machine, output: () => Buffer.concat(chunks).toString("latin1") };
}

export function run(text: string, options: any = {}) {
  const { program, machine, output } = load(text, options);
  const outcome: any = machine.run();
  return { program, machine, outcome, stdout: output() };
}
