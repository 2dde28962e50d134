// Other people's Tiger programs, on our machine and on SPIM.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { runCell } from "../support/cells.js";
import { COMMAND, needCorpus, needProgram } from "../support/peers.js";

function programs(context: Mocha.Context) {
  const corpus = needCorpus(context, "tiger");
  const stems = readdirSync(join(corpus, "run"))
    .filter((name) => name.endsWith(".tig"))
    .map((name) => `run/${name.slice(0, -4)}`);
  expect(stems).to.have.length(40);
  return [...stems, "appel/queens", "appel/merge"].map((name) => {
    const path = (extension) => join(corpus, `${name}.${extension}`);
    const input = existsSync(path("in")) ? readFileSync(path("in")) : Buffer.alloc(0);
    const files = { "p.tig": readFileSync(path("tig")), "p.in": input };
    return { name, path: path("tig"), files, input, output: readFileSync(path("out"), "utf8") };
  });
}

/** Runs a file with the command that its own header gives. */
function onSpim(spim: string, assembly: string, input: any = "") {
  const folder = mkdtempSync(join(tmpdir(), "tigerlab-"));
  try {
    writeFileSync(join(folder, "FILE.s"), assembly);
    const args = /^#\s+spim (.*)$/m.exec(assembly)![1].split(" ");
    const done = spawnSync(spim, args, { cwd: folder, input, timeout: 60_000, encoding: "utf8" });
    return { stdout: done.stdout.replace(/^[^]*?Loaded: .*\n/, ""), stderr: done.stderr, status: done.status };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

describe("Tiger against the corpus", () => {
  it("gives each of Appel's test programs its verdict, phase and line", async function () {
    const folder = needCorpus(this, "tiger", "appel");
    const rows = readFileSync(join(folder, "expected.tsv"), "utf8").trim().split("\n").slice(1);
    expect(rows).to.have.length(51);
    for (const [file, verdict, phase, line, reason] of rows.map((row) => row.split("\t"))) {
      const files = { [file]: readFileSync(join(folder, file)) };
      const { status, diagnostics } = await runCell(`%%tiger --show asm --file ${file}`, { files });
      expect(status, file).to.equal(verdict === "accept" ? "ok" : "error");
      if (verdict === "accept") continue;
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      expect(errors[0].line, file).to.equal(Number(line));
      expect(errors[0].code === "syntax", file).to.equal(phase === "parse");
      const second = /second error on line (\d+)/.exec(reason);
      if (second) expect(errors[1].line, file).to.equal(Number(second[1]));
    }
  });

  for (const options of [
    "",
    "--registers 3",
    "--display --no-checks --tiling dp",
    "--convention stack --tiling smallest",
  ]) {
    it(`runs every program right on our machine ${options}`, async function () {
      for (const { name, files, output } of programs(this)) {
        const cell = await runCell(`%%tiger --show run --file p.tig --input-file p.in ${options}`, { files });
        expect([cell.status, cell.stdout], name).to.deep.equal(["ok", output]);
      }
    });

    it(`writes files that SPIM runs right ${options}`, async function () {
      const spim = needProgram(this, "spim");
      for (const { name, files, input, output } of programs(this)) {
        const cell = await runCell(`%%tiger --show asm --file p.tig ${options}`, { files });
        expect(onSpim(spim, cell.text.asm, input), name).to.deep.equal({ stdout: output, stderr: "", status: 0 });
      }
    });
  }

  it("behaves as the program does on the command line", function () {
    for (const { path, input, output } of programs(this).slice(-2)) {
      const done = spawnSync(process.execPath, [COMMAND, "run", path], { input, encoding: "utf8" });
      expect([done.status, done.stdout, done.stderr]).to.deep.equal([0, output, ""]);
    }
  });
});
