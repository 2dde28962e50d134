// A cell means the same in a notebook and far down a file of cells.
import { expect } from "chai";
import { Source } from "../../../../lib/base/source.js";
import { diagnosticText } from "../../../../lib/view/diagnostic.js";
import { renderText } from "../../../../lib/view/text.js";
import { notebook, runCell } from "../../../support/cells.js";

async function shownAt(linesAbove, cell) {
  let text = "";
  await notebook().session.execute(new Source("a.cells", cell, { firstLine: 1, linesAbove }), {
    read: () => null,
    write() {},
    writeError() {},
    value() {},
    raw() {},
    show: (view) => (text += renderText(view.document())),
    report: (diagnostics) => (text += diagnostics.map((it) => diagnosticText(it)).join("\n")),
  });
  return text;
}

describe("%%mips in a file of cells", () => {
  it("counts the lines of options and views within the cell", async () => {
    const cell = "%%mips --at 4 --show all\nmain: li $t0, 1\njal f\nf: li $t1, 2\njr $ra";
    const text = await shownAt(40, cell);
    expect(text).to.include("Stopped before line 4, after 2 instructions.");
    expect(text).to.equal(await shownAt(0, cell));
  });

  it("counts the lines of a diagnostic within the file, as its gutter does", async () => {
    expect(await shownAt(40, "%%mips --max-steps 100\nx: nop\nb x")).to.include("on lines 42 to 43");
  });
});

describe("the footer of a run", () => {
  it("is worded alike for MIPS and Tiger", async () => {
    const PAIRS = [
      ["main: jr $ra", "()", /^Finished after \d+ instructions?\.$/],
      ["li $a0, 3\nli $v0, 17\nsyscall", "exit(3)", /^Ended with exit code 3 after \d+ instructions\.$/],
      ["lw $t0, 0", "1 / 0", /^Stopped after \d+ instructions?\.$/],
    ] as const;
    for (const [mips, tiger, footer] of PAIRS) {
      for (const cell of [`%%mips\n${mips}`, `%%tiger\n${tiger}`]) {
        expect((await runCell(cell)).text.run.trim()).to.match(footer);
      }
    }
  });
});
