// Python's nbformat judges what `tigerlab run --out` writes, and the course.
import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { pythonOfJupyter, removeFolder, scratchFolder } from "../support/jupyter.js";
import { richNotebook } from "../support/notebooks.js";
import { COMMAND, ROOT } from "../support/peers.js";

// It mends some faults with only a warning.
const VALIDATE = `import json, nbformat, sys, warnings
warnings.simplefilter("error")
for path in sys.argv[1:]:
    with open(path, encoding="utf-8") as file:
        nbformat.validate(json.load(file))`;

describe("nbformat", () => {
  const cwd = scratchFolder();
  after(() => removeFolder(cwd));

  const complaints = (context: Mocha.Context, ...paths: string[]) =>
    spawnSync(pythonOfJupyter(context), ["-c", VALIDATE, ...paths], { cwd, encoding: "utf8" }).stderr;

  const rich = richNotebook();
  const script = {
    cell_type: "code",
    source: 'console.error("e"); (await import("tslab")).display.html("<b>b</b>"); 1 + 1',
  };
  const NOTEBOOKS = {
    "a notebook with every kind of cell and output": {
      ...rich,
      cells: [...rich.cells, { ...rich.cells[3], ...script, id: "ts" }],
    },
    "format 4.4, which has no ids": {
      ...rich,
      nbformat_minor: 4,
      cells: rich.cells.map((cell) => ({ ...cell, id: undefined })),
    },
    "a script's bare notebook": { nbformat: 4, cells: [{ cell_type: "markdown", source: "" }, rich.cells[3], script] },
  };
  for (const [name, notebook] of Object.entries(NOTEBOOKS)) {
    it(`accepts what --out makes of ${name}`, function () {
      writeFileSync(join(cwd, "n.ipynb"), JSON.stringify(notebook));
      const done = spawnSync(process.execPath, [COMMAND, "run", "n.ipynb", "--out", "m.ipynb"], {
        cwd,
        encoding: "utf8",
      });
      expect(done.status, done.stderr).to.equal(0);
      expect(complaints(this, "m.ipynb")).to.equal("");
      expect(complaints(this, "n.ipynb") !== "").to.equal(name.includes("bare"));
    });
  }

  it("accepts every notebook of the course", function () {
    const names = readdirSync(join(ROOT, "notebooks"), { recursive: true, encoding: "utf8" });
    const paths = names.filter((name) => name.endsWith(".ipynb")).map((name) => join(ROOT, "notebooks", name));
    expect(paths).not.to.be.empty;
    expect(complaints(this, ...paths)).to.equal("");
  });
});
