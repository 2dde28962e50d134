import type { Host } from "../../lib/session/host.js";
import type { Layout } from "../../lib/view/pictures/graphviz.js";
import { createPress } from "../press/press.js";
import { Scripts } from "../typescript/scripts.js";
import { readFile } from "./files.js";
import { openFolder } from "./folder.js";

/** One for a thread, since TypeScript cells share its globals. */
export const scripts: Scripts = new Scripts();

export function createHost(inNotebook: boolean, interrupted: () => boolean, layout: Layout): Host {
  return {
    inNotebook,
    interrupted,
    runScript: (code, results, output) => scripts.run(code, results, output),
    readFile,
    openFolder,
    press: createPress(layout),
  };
}
