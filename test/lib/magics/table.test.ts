// What holds for every magic, so that a new one is tested as soon as it is in the table.
import { expect } from "chai";
import { createLayout } from "../../../kernel/host/layout.js";
import { MAGICS } from "../../../lib/magics/table.js";
import { LINE_MAGICS } from "../../../lib/session/commands/table.js";
import { renderHtml } from "../../../lib/view/html.js";
import { renderLatex } from "../../../lib/view/latex/latex.js";
import { renderMarkdown } from "../../../lib/view/markdown.js";
import { notebook, runCell } from "../../support/cells.js";

const layout = createLayout();

describe("the table of magics", () => {
  for (const magic of MAGICS) {
    it(`%%${magic.name}: its example runs, and each view renders in every format, the same each time`, async () => {
      const cell = `${magic.example}`.replace(/ --show \S+/, "").replace("\n", " --show all --steps\n");
      const [first, second] = [await runCell(cell), await runCell(cell)];
      expect((await runCell(magic.example)).messages).to.equal("");
      expect(first.status).to.equal("ok");
      expect([first.views, first.text]).to.eql([second.views, second.text]);
      for (const [name, document] of Object.entries<any>(first.documents)) {
        for (const render of [renderHtml, renderMarkdown, renderLatex]) {
          const text = (await render(document, layout)).replace(/base64,([^")]+)/g, (_, data) => atob(data));
          expect(text, name).not.to.match(/NaN|\[object |>undefined<|Infinity/);
        }
      }
    });
  }

  it("runs the example of every line magic, after those of the cell magics", async () => {
    const run = notebook();
    for (const { example } of [...MAGICS, ...LINE_MAGICS]) expect((await run(example)).messages, example).to.equal("");
  });

  it("has no option that is a flag in one magic and takes a value in another, which the command line could not read", () => {
    const options = MAGICS.flatMap((magic) => Object.entries(magic.options));
    const flags = options.filter(([, option]) => option.placeholder === undefined).map(([name]) => name);
    expect(options.filter(([name, option]) => option.placeholder !== undefined && flags.includes(name))).to.eql([]);
    expect(options.filter(([name]) => ["format", "out", "as", "book"].includes(name))).to.eql([]);
  });
});
