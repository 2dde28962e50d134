// Outside programs and files. Away from CI a missing one skips the tests that need it; in CI it fails them.
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");

/** The built command, to be run with `process.execPath`. */
export const COMMAND = join(ROOT, "kernel/bin/tigerlab.js");

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** A path within the folder that TIGERLAB_CORPUS names. */
export function findCorpus(...parts: string[]): string | undefined {
  const path = process.env.TIGERLAB_CORPUS && resolve(process.env.TIGERLAB_CORPUS, ...parts);
  return path && existsSync(path) ? path : undefined;
}

function need(context: Mocha.Context, found: string | undefined, what: string): string {
  if (found !== undefined) return found;
  if (process.env.CI) throw new Error(`${what} is missing`);
  return context.skip();
}

export function needProgram(context: Mocha.Context, name: string): string {
  return need(context, findProgram(name), `the program ${name}`);
}

export function needCorpus(context: Mocha.Context, ...parts: string[]): string {
  return need(context, findCorpus(...parts), `${join(...parts)} under TIGERLAB_CORPUS`);
}
