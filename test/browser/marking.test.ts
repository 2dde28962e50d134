// Verdicts in real JupyterLab, and a feedback page. Set TIGERLAB_SCREENSHOTS to a folder to keep what they looked like.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import type { Page } from "playwright-core";
import { command, type Visit, visitLab, openNotebook, photograph, setTheme } from "../support/browser.js";
import { cellsWith, KEY, notebookText, QUESTIONS } from "../support/class.js";
import { COMMAND } from "../support/peers.js";

const SLIPS = QUESTIONS.map(({ answer, slip: [from, to] }) => answer.replace(from, to));

const MORE = [
  "%exercise spill --seed 4",
  "%%check X liveness --template",
  "%%check X interference\na-b a-c",
  "%%tiger N --show scopes\nlet var x := 1\n    function f(x: int): int =\n      let function g(): int = x in g() end\nin f(x) end",
  "%%check N scopes\nx at 4 -> 2\ng at 4 -> 4\nf at 5 -> 3\nx at 5 -> 2",
  "%%check N frames --template",
  "%%check N frames --function g\nuses x: hops 2, offset -12",
  "%show T blocks",
  "%%expr E --show none\n(a - b) * (c + d)",
  "%%check E sethi-ullman\na - b: 1\nc + d: 1\n(a - b) * (c + d): 1",
];

describe("marking, in Chromium", () => {
  const shots = process.env.TIGERLAB_SCREENSHOTS;
  let lab: Visit;
  let page: Page;

  before(async function () {
    lab = await visitLab(this, { width: 1100, height: 1700 });
    ({ page } = lab);
  });

  after(() => lab?.stop());

  it("shows a wrong answer as a verdict, never as an error", async () => {
    writeFileSync(join(lab.folder, "work.ipynb"), notebookText([...cellsWith(SLIPS), ...MORE]));
    await openNotebook(page, lab.address, "work.ipynb");
    await command(page, "notebook:run-all-cells");
    const outputs = page.locator(".jp-OutputArea-output");
    await outputs.filter({ hasText: "does not need 1" }).waitFor();
    expect(await outputs.filter({ hasText: "Not yet" }).count()).to.equal(QUESTIONS.length + 4);
    expect(await page.locator('[data-mime-type$="stderr"], [data-mime-type$="error"]').count()).to.equal(0);
    for (const theme of shots ? (["light", "dark"] as const) : []) {
      await setTheme(page, theme);
      await photograph(page, join(shots!, `verdicts-${theme}`));
    }
  });

  it("writes a feedback page that shows a student's markup as text", async () => {
    const markup = "<img src=x onerror=\"document.title='ran'\">";
    const answers = SLIPS.with(0, QUESTIONS[0].answer).with(1, "").with(5, markup);
    writeFileSync(join(lab.folder, "key.ipynb"), notebookText(KEY));
    writeFileSync(join(lab.folder, "s1.ipynb"), notebookText(cellsWith(answers)));
    execFileSync(process.execPath, [COMMAND, "grade", "key.ipynb", "s1.ipynb", "--out", "m.csv"], {
      cwd: lab.folder,
      stdio: "pipe",
    });
    const feedback = await page
      .context()
      .browser()!
      .newPage({ viewport: { width: 1000, height: 1000 } });
    await feedback.goto(pathToFileURL(join(lab.folder, "m-feedback", "s1.html")).href);
    expect([await feedback.title(), await feedback.locator("img").count()]).to.eql(["Feedback on s1.ipynb", 0]);
    expect(await feedback.innerText("body"))
      .to.contain(markup)
      .and.contain("2 of 2 points");
    if (shots) await feedback.screenshot({ path: join(shots, "feedback.png"), fullPage: true });
  });
});
