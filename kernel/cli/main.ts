// The `tigerlab` command. Each subcommand is loaded only when it is called, to keep start-up short.
import { Worker } from "node:worker_threads";
import { fail } from "../../lib/base/diagnostic.js";
import { didYouMean } from "../../lib/base/spelling.js";
import { errorCode } from "../host/files.js";
import { COMMAND_WORKER } from "../host/limits.js";
import { packageVersion } from "../host/package.js";
import { complaint, EXIT, USAGE } from "./usage.js";

function inWorker(file: string, args: readonly string[]): Promise<number> {
  return new Promise((resolve) => {
    const worker = new Worker(new URL(file, import.meta.url), {
      workerData: args,
      resourceLimits: COMMAND_WORKER,
    });
    worker.on("error", (thrown) => {
      const cause = errorCode(thrown) === "ERR_WORKER_OUT_OF_MEMORY" ? "out of memory" : thrown.message;
      process.stderr.write(`tigerlab: error: ${cause}\n`);
    });
    worker.on("exit", resolve);
  });
}

async function run(args: readonly string[]): Promise<number> {
  if (args.some((arg) => /^--server(=|$)/.test(arg))) return (await import("./remote/remote.js")).runRemotely(args);
  return inWorker("run/worker.js", args);
}

const COMMANDS = new Map<string, (args: readonly string[]) => Promise<number>>([
  ["run", run],
  ["export", (args) => inWorker("export/worker.js", args)],
  ["grade", async (args) => (await import("./grade/grade.js")).grade(args)],
  ["handout", async (args) => (await import("./grade/handout.js")).handout(args)],
  ["install", async (args) => (await import("./install.js")).install(args)],
  ["lab", async (args) => (await import("./lab/lab.js")).lab(args)],
  ["site", async (args) => (await import("./site.js")).site(args)],
]);

async function main([name, ...args]: readonly (string | undefined)[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(USAGE);
    return EXIT.badUsage;
  }
  if (name === "--version" || ["help", "--help", "-h"].includes(name) || args.includes("--help")) {
    process.stdout.write(name === "--version" ? `${packageVersion()}\n` : USAGE);
    return EXIT.ok;
  }
  try {
    const hint = didYouMean(name, COMMANDS.keys()) ?? "`tigerlab --help` lists the commands";
    const command =
      COMMANDS.get(name) ?? fail("unknown-command", `there is no command \`${name}\``, undefined, { hint });
    return await command(args.filter((arg) => arg !== undefined));
  } catch (thrown) {
    process.stderr.write(complaint(thrown));
    return EXIT.badUsage;
  }
}

process.exitCode = await main(process.argv.slice(2));
