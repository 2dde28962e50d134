// Markup in symbols, strings, labels and file names, from the cell to the page.
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import type { Page } from "playwright-core";
import { type Visit, visitLab, NOTEBOOK, openNotebook, runCell } from "../support/browser.js";
import { code, notebookText } from "../support/lecture.js";
import { COMMAND } from "../support/peers.js";

/** It has no quote, blank or slash, so every notation and a file's name can hold it. */
const MARKUP = "<img&#32;x><marquee><u>$x$";

const CELLS = [
  `%%regex R --show all --steps --input "${MARKUP}"\n"${MARKUP}"`,
  `%%automaton --show all --steps\n"${MARKUP}" -a-> "${MARKUP}2"\nfinal "${MARKUP}2"`,
  `%%lex --show all --input "${MARKUP}"\nTAG .+`,
  `%%grammar G --show all --steps --input "${MARKUP}"\nS -> '${MARKUP}' { $$ = "${MARKUP}" }`,
  `%%tiger --show all\nprint("${MARKUP}") /* ${MARKUP} */`,
  `%%mips --show all\n.data\ns: .asciiz "${MARKUP}"\n.text\nmain: la $a0, s # ${MARKUP}\nli $v0, 4\nsyscall\njr $ra`,
  `%%pascal --show all\nprogram p; begin write('${MARKUP}') end.`,
  `%export G tree "${MARKUP}.svg"`,
  `%%check G first --id "${MARKUP}"\nS: ${MARKUP}x`,
];
const FAILING = [`%%tiger\n${MARKUP}`, `%%regex --file "${MARKUP}"`, `%show "${MARKUP}"`];

describe("hostile text in a browser", () => {
  let lab: Visit;
  let page: Page;
  const tigerlab = (...args: string[]) =>
    execFileSync(process.execPath, [COMMAND, ...args], { cwd: lab.folder, input: "", stdio: "pipe" });

  before(async function () {
    lab = await visitLab(this);
    ({ page } = lab);
    const cells = [...CELLS.map((it) => code(it)), ...FAILING.map((it) => code(it, undefined, ["raises-exception"]))];
    for (const name of ["n.ipynb", `${MARKUP}.ipynb`]) writeFileSync(join(lab.folder, name), notebookText(cells));
  });
  after(() => lab?.stop());

  async function expectText(selector: string, what: string) {
    const part = page.locator(selector);
    expect((await part.allTextContents()).join(""), what).to.contain(MARKUP);
    expect(await part.locator("marquee, u, mjx-container, img:not([src^='data:'])").count(), what).to.equal(0);
    const broken = await part.locator("img").evaluateAll(async (images: any[]) => {
      await Promise.allSettled(images.map((image) => image.decode()));
      return images.filter((image) => image.naturalWidth === 0).length;
    });
    expect(broken, what).to.equal(0);
  }

  it("stays text in every view and message in JupyterLab", async () => {
    await openNotebook(page, lab.address, "n.ipynb");
    for (const [index, cell] of [...CELLS, ...FAILING].entries()) {
      const outputs = await runCell(page, index);
      expect(
        outputs.some((it) => it.output_type === "error"),
        cell,
      ).to.equal(FAILING.includes(cell));
      await expectText(`${NOTEBOOK} .jp-CodeCell >> nth=${index} >> .jp-OutputArea`, cell);
    }
  });

  it("and in an exported page, slides, a picture and a feedback page", async () => {
    tigerlab("export", `${MARKUP}.ipynb`, "--no-input", "--out", "page.html");
    tigerlab("export", `${MARKUP}.ipynb`, "--no-input", "--out", "a.slides.html");
    tigerlab("grade", "n.ipynb", `${MARKUP}.ipynb`, "--out", "marks.csv", "--feedback", "pages");
    const feedback = join("pages", readdirSync(join(lab.folder, "pages"))[0]);
    for (const file of ["page.html", "a.slides.html", `${MARKUP}.svg`, feedback]) {
      await page.goto(pathToFileURL(join(lab.folder, file)).href);
      await expectText(":root", file);
    }
  });
});
