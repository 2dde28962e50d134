import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { MAGICS } from "../../lib/magics/table.js";
import { notebook } from "../support/cells.js";
import { exportEveryView, SYMBOL_GRAMMAR, SYMBOLS } from "../support/exports.js";
import { jupyterEnvironment, removeFolder, scratchFolder } from "../support/jupyter.js";
import { code, notebookText } from "../support/lecture.js";
import { COMMAND, needCorpus, needProgram } from "../support/peers.js";
import { pagesOf, typeset } from "../support/typeset.js";

describe("exports in other programs", () => {
  let cwd: string;
  beforeEach(() => (cwd = scratchFolder()));
  afterEach(() => removeFolder(cwd));

  for (const { name } of MAGICS) {
    it(`every view of %%${name} is a PNG, and a PDF in which Poppler finds the SVG's words`, async function () {
      const files = await exportEveryView(name, ["svg", "pdf", "png"], "--zoom 1");
      for (const view of Object.keys(files).flatMap((path) => /^(.*)\.svg$/.exec(path)?.[1] ?? [])) {
        const png = files[`${view}.png`] ?? files[`${view}-01.png`];
        expect([png.toString("latin1", 1, 4), png.length > 500], view).to.eql(["PNG", true]);
        const text = pagesOf(this, files[`${view}.pdf`]).join("");
        const words = String(files[`${view}.svg`])
          .replace(/<title>.*|<[^>]*>|&\w+;/g, " ")
          .match(/[\p{L}\d→•]+/gu)!;
        expect(
          words.filter((word) => !text.includes(word)),
          view,
        ).to.eql([]);
      }
    });
  }

  it("a PDF keeps symbols as text, and splits a wide and long table over pages", async function () {
    const run = notebook();
    await run(SYMBOL_GRAMMAR);
    await run("%export G slr a.pdf --paper letter");
    for (const symbol of SYMBOLS) expect(pagesOf(this, run.files["a.pdf"]).join("")).to.contain(symbol);
    await run(
      `%%grammar G --show none\nS -> ${Array.from({ length: 60 }, (_, index) => `token${index} S`).join(" | ")} | ε`,
    );
    await run("%export G slr a.pdf --only tables");
    const pages = pagesOf(this, run.files["a.pdf"]);
    expect(pages).to.have.length.above(4);
    expect(pages.filter((page) => !page.includes("state"))).to.eql([]);
    expect(pages.join("")).to.contain("token59");
  });

  /** Bison's count of states and conflicts. */
  function bisonSummary(context: Mocha.Context, path: string) {
    const { status, stderr } = spawnSync(
      needProgram(context, "bison"),
      ["--report=state", "--report-file=r", "-o", "a.c", path],
      {
        cwd,
        encoding: "utf8",
      },
    );
    expect(status, stderr).to.equal(0);
    const conflicts = (kind: string) => Number(new RegExp(`(\\d+) ${kind}/reduce conflict`).exec(stderr)?.[1] ?? 0);
    const states = readFileSync(join(cwd, "r"), "utf8").match(/^State \d+$/gm)!.length;
    return { states, shiftReduce: conflicts("shift"), reduceReduce: conflicts("reduce") };
  }

  it("Bison finds our states and conflicts in an exported grammar, whatever its symbols", async function () {
    for (const cell of [
      SYMBOL_GRAMMAR,
      "%%grammar G\n%left + <=\nS -> E' $\nE' -> E' + E' | E' <= E' | if E' | <a b> | ε\n<a b> -> yyx | é",
    ]) {
      const run = notebook();
      await run(cell);
      await run("%export G g.y");
      writeFileSync(join(cwd, "g.y"), run.files["g.y"]);
      const { states, shiftReduce, reduceReduce } = (await run("%show G summary")).views.summary;
      // Bison has one more state, in which it has shifted its own end marker.
      expect(bisonSummary(this, "g.y")).to.eql({ states: states + 1, shiftReduce, reduceReduce });
    }
  });

  it("and in each of the corpus's Yacc files, written out again", async function () {
    const corpus = needCorpus(this);
    const paths = (readdirSync(corpus, { recursive: true }) as string[]).filter((path) => path.endsWith(".y"));
    let compared = 0;
    for (const path of paths) {
      const bytes = readFileSync(join(corpus, path));
      const run = notebook({ files: { body: bytes } });
      const { views } = bytes.length < 60_000 ? await run("%%grammar G --file body --show summary") : { views: {} };
      if (views.summary === undefined) continue;
      await run("%export G g.y");
      writeFileSync(join(cwd, "g.y"), run.files["g.y"]);
      const { states, shiftReduce, reduceReduce } = views.summary;
      expect(bisonSummary(this, "g.y"), path).to.eql({ states, shiftReduce, reduceReduce });
      compared++;
    }
    expect(compared).to.be.above(5);
  });

  it("nbconvert keeps pictures and tables: in LaTeX too after %set print on", function () {
    const cells = [
      "%set print on",
      "%%regex R --show dfa --steps\n(a|b)*abb",
      "%%grammar G --show first,slr\nE -> E + E | id",
    ];
    writeFileSync(join(cwd, "n.ipynb"), notebookText(cells.map((it) => code(it, "slide"))));
    execFileSync(process.execPath, [COMMAND, "run", "n.ipynb", "--out", "n.ipynb"], { cwd });
    needProgram(this, "pandoc");
    const convert = (format: string, file: string) => {
      const options = { cwd, env: jupyterEnvironment(cwd), stdio: "pipe" } as const;
      execFileSync(needProgram(this, "jupyter-nbconvert"), ["--to", format, "n.ipynb"], options);
      return readFileSync(join(cwd, file), "utf8");
    };
    for (const [format, file] of Object.entries({ html: "n.html", slides: "n.slides.html", markdown: "n.md" })) {
      const text = convert(format, file);
      expect(text.match(/src="data:image\/svg\+xml/g), format).to.have.length(7);
      expect(text, format).to.match(/<th[^>]*>ACTION<\/th>/);
    }
    const text = typeset(this, cwd, convert("latex", "n.tex")).pages.join("");
    expect(text).to.contain("Step6.").and.contain("ε-closure").and.contain("FIRST").and.contain("ACTION");
  });
});
