import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { createLayout } from "../../kernel/host/layout.js";
import { MAGICS } from "../../lib/magics/table.js";
import { LATEX_PREAMBLE, renderLatex } from "../../lib/view/latex/latex.js";
import { everyPart, HOSTILE } from "../support/documents.js";
import { removeFolder, scratchFolder } from "../support/jupyter.js";
import { COMMAND, needProgram } from "../support/peers.js";

describe("LaTeX under plain pdflatex", () => {
  /** The text of the PDF. */
  function typeset(context: Mocha.Context, latex: string): string {
    const [pdflatex, pdftotext] = [needProgram(context, "pdflatex"), needProgram(context, "pdftotext")];
    const cwd = scratchFolder();
    try {
      writeFileSync(join(cwd, "a.tex"), latex);
      const { status, stdout } = spawnSync(
        pdflatex,
        ["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "a.tex"],
        { cwd, encoding: "utf8" },
      );
      expect(status, stdout.slice(-1500)).to.equal(0);
      return execFileSync(pdftotext, ["a.pdf", "-"], { cwd, encoding: "utf8" });
    } finally {
      removeFolder(cwd);
    }
  }

  it("keeps hostile text as text", async function () {
    const text = typeset(
      this,
      `${LATEX_PREAMBLE}\\begin{document}${await renderLatex(everyPart(HOSTILE), createLayout())}\\end{document}`,
    );
    expect(text.replace(/\s/g, "").replaceAll("‘", "`").replaceAll("∙", "•")).to.contain(HOSTILE.replace(/\s/g, ""));
  });

  it("takes every view of every magic's example, with a spelling for each of our signs", function () {
    const input = MAGICS.map(({ example }) => example).join("\n");
    const latex = execFileSync(process.execPath, [COMMAND, "run", "-", "--show", "all", "--format", "latex"], {
      input,
      encoding: "utf8",
      maxBuffer: 2 ** 26,
    });
    expect(latex.match(/U\+[\dA-F]{4}/g) ?? []).to.eql([]);
    expect(typeset(this, latex)).to.contain("Minimal DFA");
  });
});
