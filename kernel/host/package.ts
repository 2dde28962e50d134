import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** Where tigerlab is installed. This file runs from dist/kernel/host. */
export const PACKAGE_ROOT: string = resolve(import.meta.dirname, "../../..");

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as { version: string }).version;
}
