// `tigerlab run`. It runs in a worker, for the same deep stack and memory limit that cells have in the kernel.
import { basename, dirname } from "node:path";
import { workerData } from "node:worker_threads";
import { Failure } from "../../../lib/base/diagnostic.js";
import { normalizeText } from "../../../lib/base/encoding.js";
import { Source } from "../../../lib/base/source.js";
import { splitCells } from "../../../lib/session/cell-file.js";
import type { Outcome } from "../../../lib/session/host.js";
import { Session } from "../../../lib/session/session.js";
import { createHost } from "../../host/host.js";
import { createLayout } from "../../host/layout.js";
import { checkPlace, saveFile } from "../../host/save.js";
import { expectsError, notebookText, parseNotebook, sourceOf } from "../../notebook/ipynb.js";
import { findImage } from "../../pages/images.js";
import { Stdio } from "../stdio.js";
import { complaint, EXIT } from "../usage.js";
import { load } from "./load.js";
import { type Execute, jsonPrinter, type Printer, textPrinter } from "./printer.js";
import { type Job, type Request, readRequest } from "./request.js";

const stdio = new Stdio();
const layout = createLayout();

/** Gives the outcome of each cell that counts towards the exit code. */
async function runJob(job: Job, { overrides, out }: Request, printer: Printer): Promise<Outcome[]> {
  const file = load(job);
  const poll = (): boolean => {
    stdio.flushIfDue();
    return false;
  };
  // A notebook that is saved must hold what the kernel would have shown.
  const session = new Session(createHost(out !== undefined, poll, layout));
  const cellOf =
    (source: Source): Execute =>
    (output) =>
      session.execute(source, output, overrides);
  if (job.kind === "source")
    return [await printer.cell(file, false, (output) => session.executeSource(job.magic, file, output, overrides))];

  const outcomes: Outcome[] = [];
  if (job.kind === "cells") {
    for (const cell of splitCells(file)) outcomes.push(await printer.cell(cell, false, cellOf(cell)));
    return outcomes;
  }
  const notebook = parseNotebook(job.path, file.text);
  if (out !== undefined) checkPlace(out);
  let executed = 0;
  for (const cell of notebook.cells) {
    const text = normalizeText(sourceOf(cell));
    if (cell.cell_type === "markdown" && out === undefined)
      printer.prose?.({
        kind: "prose",
        markdown: text,
        image: (address) => findImage(address, cell, dirname(job.path)),
      });
    if (cell.cell_type !== "code") continue;
    const source = new Source(out === undefined ? `${job.path}[${++executed}]` : `In[${++executed}]`, text);
    const outcome = await (out === undefined
      ? printer.cell(source, true, cellOf(source))
      : (await import("./save.js")).fillCell(cell, source, executed, cellOf(source), stdio, session.workspace));
    if (!expectsError(cell)) outcomes.push(outcome);
  }
  if (out !== undefined) saveFile(out, notebookText(notebook));
  return outcomes;
}

async function printerFor({ format, jobs, out }: Request): Promise<Printer> {
  if (format === "json") return jsonPrinter(stdio);
  if (format === "text" || out !== undefined) return textPrinter(stdio);
  return (await import("./page.js")).pagePrinter(format, basename(jobs[0].path), stdio, layout);
}

async function run(request: Request): Promise<number> {
  const printer = await printerFor(request);
  let failed = false;
  let exitCode: number = EXIT.ok;
  for (const job of request.jobs) {
    const outcomes = await runJob(job, request, printer).catch(async (thrown: unknown): Promise<Outcome[]> => {
      if (!(thrown instanceof Failure)) throw thrown;
      // A file that cannot be run counts as one failed cell, so JSON still has a line for it.
      const unusable: Execute = (output) => {
        output.report(thrown.diagnostics);
        return Promise.resolve({ status: "error", exitCode: 0 });
      };
      return [await printer.cell(new Source(job.path, ""), false, unusable)];
    });
    for (const outcome of outcomes) {
      failed ||= outcome.status !== "ok";
      exitCode = outcome.exitCode || exitCode;
    }
  }
  await printer.end?.();
  return failed ? EXIT.badInput : exitCode;
}

let exitCode: number = EXIT.badUsage;
try {
  exitCode = await run(readRequest(workerData as string[]));
} catch (thrown) {
  stdio.writeError(complaint(thrown));
}
stdio.flush();
process.exit(exitCode);
