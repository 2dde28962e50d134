// Start-up is from spawning the process to its first kernel_info_reply, beside tslab's own kernel. Memory is the
// resident size once a first cell has run. A tour cell is timed from its request to its idle status, on later runs.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { KERNEL, startKernel } from "../support/kernel.js";
import { ROOT } from "../support/peers.js";
import { median, type Report, time } from "./measure.js";

const TSLAB = [
  process.execPath,
  join(ROOT, "node_modules/tslab/bin/tslab"),
  "kernel",
  "--config-path",
  "{connection_file}",
];

async function start(argv: string[], cell: string) {
  const kernel = await startKernel({ argv });
  await kernel.execute(cell);
  const answered = performance.now() - kernel.startedAt;
  const megabytes = Number(execFileSync("ps", ["-o", "rss=", "-p", String(kernel.child.pid)])) / 1024;
  await kernel.stop();
  return { ready: kernel.readyAfter, answered, megabytes };
}

export default async function (report: Report) {
  const runs: any[][] = [[], []];
  for (let run = 0; run < 5; run++) {
    runs[0].push(await start(KERNEL, "%help"));
    runs[1].push(await start(TSLAB, "1"));
  }
  const [ours, theirs] = runs.map((all) => (figure: string) => median(all.map((run) => run[figure])));
  for (const [figure, what] of [
    ["ready", "kernel ready"],
    ["answered", "first cell answered"],
  ]) {
    const ratio = ours(figure) / theirs(figure);
    report.row(
      what,
      `${ours(figure).toFixed(0)} ms, tslab ${theirs(figure).toFixed(0)} ms: ${ratio.toFixed(2)}`,
      "at most 1/3",
      ratio <= 1 / 3,
    );
  }
  report.row(
    "memory",
    `${ours("megabytes").toFixed(0)} MB, tslab ${theirs("megabytes").toFixed(0)} MB`,
    "under 100 MB",
    ours("megabytes") < 100,
  );

  const kernel = await startKernel();
  const { cells } = JSON.parse(readFileSync(join(ROOT, "notebooks/00-tour.ipynb"), "utf8"));
  const sources: string[] = cells
    .filter((cell) => cell.cell_type === "code")
    .map((cell) => [cell.source].flat().join(""));
  // The whole tour runs each time, so that every %show meets a new result and computes its views afresh.
  const times = sources.map((): number[] => []);
  for (let run = 0; run < 7; run++)
    for (const [index, source] of sources.entries()) times[index].push(await time(() => kernel.execute(source), 1));
  sources.forEach((source, index) => {
    const warm = median(times[index].slice(2));
    report.row(
      `tour: ${source.split("\n")[0].slice(0, 38)}`,
      `${warm.toFixed(0)} ms (first run ${times[index][0].toFixed(0)} ms)`,
      "under 200 ms",
      warm < 200,
    );
  });

  const ENDLESS = {
    "a MIPS loop": "%%mips --max-steps 1e15\nmain: b main",
    "a subset construction": "%%regex --show min\n(a|b)*a(a|b)^16(c?){200}",
    "a TypeScript loop": "for (;;) {}",
  };
  for (const [what, code] of Object.entries(ENDLESS)) {
    const id = await kernel.start(code);
    await sleep(what.includes("subset") ? 100 : 600);
    const waited = await time(async () => (await kernel.send("control", "interrupt_request"), kernel.outcome(id)), 1);
    const stopped = (await kernel.outcome(id)).reply.ename === "interrupted";
    report.row(
      `interrupting ${what}`,
      stopped ? `${waited.toFixed(0)} ms` : "it ended by itself",
      "within a second",
      stopped && waited < 1000,
    );
  }
  await kernel.stop();
}
