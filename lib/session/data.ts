// A result as plain data, for TypeScript cells and for the library.
import type { Console } from "../base/console.js";
import { Failure, isError } from "../base/diagnostic.js";
import { diagnosticText } from "../view/diagnostic.js";
import type { Result } from "./result.js";
import { diagnosticsOf } from "./run.js";
import type { Workspace } from "./workspace.js";

const SILENT: Console = { write: () => {}, read: () => null };

/** Runs `work`, and throws an ordinary Error with the text of its errors, which is what a program expects. */
export function orThrow<T>(workspace: Workspace, work: () => T): T {
  try {
    workspace.diagnostics.restart();
    const value = work();
    workspace.diagnostics.stopIfErrors();
    return value;
  } catch (thrown) {
    const errors = diagnosticsOf(thrown).filter(isError);
    throw new Error(errors.map((it) => diagnosticText(it)).join("\n"), { cause: new Failure(errors) });
  } finally {
    workspace.diagnostics.restart();
  }
}

/** An object with a property for each view, computed when it is read. A program's also has `stdout`. */
export function dataOf(workspace: Workspace, result: Result): object {
  const data = {};
  const define = (name: string, enumerable: boolean, get: () => unknown): void => {
    Object.defineProperty(data, name, { enumerable, get: () => orThrow(workspace, get) });
  };
  // A copy, so that a program that changes it cannot change what a later cell shows.
  const viewData = (name: string): unknown =>
    structuredClone((result.lastRun.get(name) ?? workspace.open(result, new Map(), SILENT).content(name)).data());
  const hasInput = result.given.has("input") || result.given.has("input-file");
  for (const [name, view] of Object.entries(result.magic.views))
    define(name, hasInput || !view.needsInput, () => viewData(name));
  if ("run" in result.magic.views) {
    define("stdout", true, () => {
      viewData("run");
      return result.lastRun.get("run")?.stdout;
    });
  }
  return data;
}
