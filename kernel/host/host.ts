import type { Host } from "../../lib/session/host.js";
import { readFile } from "./files.js";
import { openFolder } from "./folder.js";

export function createHost(inNotebook: boolean, interrupted: () => boolean): Host {
  return { inNotebook, interrupted, readFile, openFolder };
}
