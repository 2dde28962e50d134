// `npm run generate`: rewrites the files that are made from the code, which tests check for staleness.
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { magicsReference } from "./manual.js";
import { COMMAND, ROOT } from "./peers.js";

writeFileSync(join(ROOT, "docs/magics.md"), await magicsReference());
const cwd = join(ROOT, "notebooks");
for (const name of readdirSync(cwd).filter((it) => it.endsWith(".ipynb"))) {
  execFileSync(process.execPath, [COMMAND, "run", name, "--out", name], {
    cwd,
    stdio: ["ignore", "inherit", "inherit"],
  });
}
