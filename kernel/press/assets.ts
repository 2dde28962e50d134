// Large files of other packages. The browser's bundle has kernel/lab/lite/assets.ts in place of this file.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

export function readAsset(name: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(name));
}
