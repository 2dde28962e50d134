// The footer of a `run` view, the same for every machine and language.
import { count } from "../base/words.js";

/** `exitCode` is missing if a fault or a limit stopped the program. */
export function ending(instructions: number, exitCode: number | undefined): string {
  const how = exitCode === undefined ? "Stopped" : exitCode === 0 ? "Finished" : `Ended with exit code ${exitCode}`;
  return `${how} after ${count(instructions, "instruction")}.`;
}
