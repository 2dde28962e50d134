// What we publish beside the code must be what the code gives. `npm run generate` mends a stale file.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { removeFolder, scratchFolder } from "../support/jupyter.js";
import { magicsReference } from "../support/manual.js";
import { COMMAND, ROOT } from "../support/peers.js";

describe("published files", () => {
  it("docs/magics.md is what the table of magics gives", async () => {
    expect(
      readFileSync(join(ROOT, "docs/magics.md"), "utf8") === (await magicsReference()),
      "run `npm run generate`",
    ).to.equal(true);
  });

  const cwd = join(ROOT, "notebooks");
  for (const name of readdirSync(cwd).filter((it) => it.endsWith(".ipynb"))) {
    it(`${name} runs, has fresh outputs, and is under 1 MB`, () => {
      const folder = scratchFolder();
      execFileSync(process.execPath, [COMMAND, "run", name, "--out", join(folder, name)], { cwd, input: "" });
      const [saved, fresh] = [cwd, folder].map((place) => readFileSync(join(place, name), "utf8"));
      removeFolder(folder);
      // Jupyter saves a text as a list of lines, and orders keys its own way.
      const texts = (text: string) =>
        JSON.parse(text).cells.flatMap(({ outputs = [] }) =>
          outputs.map((it) => [it.text, it.data?.["text/plain"], it.data?.["text/html"], it.traceback].flat().join("")),
        );
      expect(texts(saved).join() === texts(fresh).join(), "run `npm run generate`").to.equal(true);
      expect(Buffer.byteLength(saved)).to.be.below(2 ** 20);
    });
  }
});
