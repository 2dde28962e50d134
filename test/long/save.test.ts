import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { notebookOf, removeFolder, scratchFolder } from "../support/jupyter.js";
import { richNotebook, withoutOutputs } from "../support/notebooks.js";
import { COMMAND } from "../support/peers.js";

describe("run --out", () => {
  let cwd: string;
  beforeEach(() => (cwd = scratchFolder()));
  afterEach(() => removeFolder(cwd));

  const args = [COMMAND, "run", "n.ipynb", "--out", "m.ipynb"];
  const write = (name: string, value: unknown, mode?: number) =>
    writeFileSync(join(cwd, name), JSON.stringify(value), { mode });
  const read = (name: string) => JSON.parse(readFileSync(join(cwd, name), "utf8"));

  it("changes only outputs and counts, and writes through a link with the file's permissions", () => {
    write("n.ipynb", richNotebook());
    write("private.ipynb", "earlier", 0o600);
    symlinkSync("private.ipynb", join(cwd, "m.ipynb"));
    expect(spawnSync(process.execPath, args, { cwd }).status).to.equal(0);
    const saved = read("private.ipynb");
    expect(withoutOutputs(saved)).to.eql(withoutOutputs(richNotebook()));
    expect(saved.cells.map((cell) => cell.execution_count)).to.eql([undefined, undefined, 1, 2, 3, 4]);
    expect(JSON.stringify(saved.cells[2].outputs)).to.contain("<img").and.not.contain("old\\n");
    expect(lstatSync(join(cwd, "m.ipynb")).isSymbolicLink()).to.equal(true);
    expect(statSync(join(cwd, "private.ipynb")).mode & 0o777).to.equal(0o600);
  });

  it("leaves the earlier file whole when the write fails halfway", () => {
    write("n.ipynb", richNotebook());
    write("m.ipynb", "earlier");
    const limited = ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, ...args];
    const { status, stderr } = spawnSync("sh", limited, { cwd, encoding: "utf8" });
    expect(stderr).to.contain("cannot write `m.ipynb`");
    expect([status, read("m.ipynb"), readdirSync(cwd)]).to.eql([1, "earlier", ["m.ipynb", "n.ipynb"]]);
  });

  it("leaves the earlier file whole when it is killed between cells", async () => {
    write("n.ipynb", notebookOf(["%%regex\n(", "%%tiger --show run --max-steps 1e15\nwhile 1 do ()"]));
    write("m.ipynb", "earlier");
    const child = spawn(process.execPath, args, { cwd });
    await once(child.stderr, "data");
    child.kill("SIGKILL");
    await once(child, "exit");
    expect([read("m.ipynb"), readdirSync(cwd)]).to.eql(["earlier", ["m.ipynb", "n.ipynb"]]);
  });
});
