// Each program in the benchmark folder (`bench/mips` beside TIGERLAB_CORPUS), beside SPIM's user time in the same run.
// SPIM runs once. Ours is the wall time of the whole `tigerlab run`, less that of a program that only exits, as the
// median over pairs of runs: assembly, translation and WebAssembly's compilers count, and Node's start-up does not.
// The interpreter alone is timed in this process, with assembly, and by user time as SPIM is.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { COMMAND, findCorpus, findProgram, ROOT } from "../support/peers.js";
import { median, type Report, timeCommand } from "./measure.js";

const RUNS = 15;

function userTime(work: () => void): number {
  const before = process.cpuUsage();
  work();
  return process.cpuUsage(before).user / 1000;
}

export default async function (report: Report): Promise<void> {
  const folder = findCorpus("..", "bench", "mips");
  const spim = findProgram("spim");
  if (folder === undefined || spim === undefined)
    return report.skip("MIPS beside SPIM", "needs spim and TIGERLAB_CORPUS");
  // The built library, since tsx compiles the sources differently.
  const built = (path: string) => import(pathToFileURL(join(ROOT, "dist/lib", path)).href);
  const [{ assemble, Machine }, { Source }, { Budget }] = await Promise.all(
    ["machines/mips/index.js", "base/source.js", "base/budget.js"].map(built),
  );
  const scratch = mkdtempSync(join(tmpdir(), "tigerlab-"));
  const empty = join(scratch, "empty.s");
  writeFileSync(empty, "main: li $v0, 10\nsyscall\n");

  for (const file of readdirSync(folder).filter((name) => name.endsWith(".s"))) {
    const path = join(folder, file);
    const expected = readFileSync(path.replace(/s$/, "out"), "utf8");
    const check = (who: string, output: string): void => {
      if (!output.endsWith(expected)) throw new Error(`${who} printed ${output} for ${file}`);
    };
    const peer = timeCommand(spim, ["-file", path]);
    check("SPIM", peer.stdout);
    const row = (what: string, milliseconds: number, target: number): void => {
      const ratio = peer.user / milliseconds;
      const measured = `${milliseconds.toFixed(0)} ms, SPIM ${peer.user.toFixed(0)} ms: ${ratio.toFixed(0)}×`;
      report.row(`${file}, ${what}`, measured, `${target}×`, ratio >= target);
    };

    const pairs = Array.from({ length: RUNS }, () =>
      [path, empty].map((it) => timeCommand(process.execPath, [COMMAND, "run", it])),
    );
    for (const [ours] of pairs) check("tigerlab", ours.stdout);
    row("tigerlab run", median(pairs.map(([ours, start]) => ours.wall - start.wall)), 100);

    const interpret = (): void => {
      let output = "";
      const console = { write: (bytes: Uint8Array) => (output += Buffer.from(bytes).toString()), read: () => null };
      const program = assemble(new Source(file, readFileSync(path, "utf8")));
      new Machine(program, { console, budget: new Budget(), translateAfter: Infinity }).run();
      check("the interpreter", output);
    };
    row("interpreter alone", median(Array.from({ length: 5 }, () => userTime(interpret))), 15);
  }
  rmSync(scratch, { recursive: true });
}
