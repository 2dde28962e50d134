// Cell files and notebooks, however they were saved, through the built command.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { SAVED } from "../support/forms.js";
import { notebookOf, removeFolder, scratchFolder } from "../support/jupyter.js";
import { COMMAND } from "../support/peers.js";

const CELLS = ["%%grammar G --show first\n# déjà vu\nS -> é S | b", "%%check G first\nS: é b", "%show G follow"];

describe("files of cells", () => {
  let cwd: string;
  before(() => (cwd = scratchFolder()));
  after(() => removeFolder(cwd));

  function run(files: [name: string, content: string | Buffer][]) {
    for (const [name, content] of files) writeFileSync(join(cwd, name), content);
    const args = [COMMAND, "run", "--format", "json", ...files.map(([name]) => name)];
    return spawnSync(process.execPath, args, { cwd, encoding: "utf8", input: "" });
  }

  it("run the same however they were saved", () => {
    const saves = [(text) => text, ...Object.values(SAVED), (text) => Buffer.from(text, "latin1")];
    const notebook = (cells: string[]) => JSON.stringify(notebookOf(cells), null, 1);
    const loose = CELLS.map((cell) => `\n\u00a0\n\t${cell.replaceAll(" ", "\u00a0")}`);
    const { stdout, stderr } = run([
      ...saves.map((save, at): any => [`${at}.cells`, save(`\n${CELLS.join("\n\n")}\n`)]),
      ...saves.map((save, at): any => [`${at}.ipynb`, save(notebook(CELLS))]),
      ["loose.ipynb", notebook(loose.map((cell) => `\ufeff${cell.replaceAll("\n", "\r\n")}`))],
    ]);
    const lines = stdout.trim().split("\n");
    expect([stderr, lines.length]).to.eql(["", (2 * saves.length + 1) * CELLS.length]);
    expect(JSON.parse(lines[1]).views.check.correct).to.equal(true);
    lines.forEach((line, at) => expect(line).to.equal(lines[at % CELLS.length]));
  });

  it("number the lines in a message as its gutter does", () => {
    const { stderr } = run([["a.cells", "%results\n\n%%pascal\nbegin\n  write(1)\n%%mips --max-steps 99\nl: b l\n"]]);
    expect(stderr).to.contain("the `begin` in line 4 is still open").and.contain("on line 7");
  });
});
