// `tigerlab export`. Like `run`, it is a worker, for its deep stack and its memory limit.
import { isatty } from "node:tty";
import { workerData } from "node:worker_threads";
import { fail } from "../../../lib/base/diagnostic.js";
import { count } from "../../../lib/base/words.js";
import { Session } from "../../../lib/session/session.js";
import { createHost } from "../../host/host.js";
import { createLayout } from "../../host/layout.js";
import { checkFolder, checkPlace, makeFolder, saveFiles } from "../../host/save.js";
import { Progress } from "../../host/progress.js";
import { load } from "../run/load.js";
import { Stdio } from "../stdio.js";
import { complaint, EXIT } from "../usage.js";
import type { Plan } from "./plan.js";
import { type Request, readRequest } from "./request.js";
import { planView } from "./view.js";

const stdio = new Stdio();
const progress = new Progress((text) => stdio.writeError(text), isatty(2));

async function carryOut(plan: Plan, { job, options: { out } }: Request): Promise<number> {
  if (out !== undefined) (plan.intoFolder ? checkFolder : checkPlace)(out);
  const session = new Session(createHost(false, () => false, createLayout()));
  const made = await plan.make(load(job), { session, stdio, progress: (text) => progress.show(text) });
  progress.end();
  if (made === undefined) return EXIT.badInput;
  const { files, folder } = made;
  if (out === undefined) {
    if (files.length > 1) fail("missing-path", `this makes ${count(files.length, "file")}, so it needs \`--out PATH\``);
    stdio.write(files[0].bytes);
    return EXIT.ok;
  }
  if (folder !== undefined) makeFolder(folder);
  saveFiles(files);
  stdio.write(files.map(({ path }) => `${path}\n`).join(""));
  return EXIT.ok;
}

let exitCode: number = EXIT.badUsage;
try {
  const request = readRequest(workerData as string[]);
  const plan =
    request.job.kind === "notebook" ? (await import("./notebook.js")).planNotebook(request) : planView(request);
  exitCode = EXIT.badInput;
  exitCode = await carryOut(plan, request);
} catch (thrown) {
  progress.end();
  stdio.writeError(complaint(thrown));
}
stdio.flush();
process.exit(exitCode);
