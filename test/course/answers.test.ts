import { expect } from "chai";
import { Source } from "../../lib/base/source.js";
import { splitWords } from "../../lib/session/cell.js";
import { pose } from "../../lib/session/question.js";
import { CELLS } from "../fuzz/samples.js";
import { notebook } from "../support/cells.js";
import { formsOf, PASTED, SPACED } from "../support/forms.js";

describe("however it was typed or pasted", () => {
  it("each answer of the course gets the same mark", async () => {
    const differing: string[] = [];
    const checks = CELLS.filter(({ text }) => text.startsWith("%%check") && !text.includes("--template"));
    for (const { text, before } of checks) {
      const run = notebook();
      for (const cell of before) await run(cell.replace(/ --show \S+/, "").replace(/^%%.*/, "$& --show none"));
      const [line, ...lines] = text.split("\n");
      const words = splitWords(new Source("cell", line).span("%%check".length, line.length));
      const { marker } = pose(run.session.workspace, words);
      const mark = (answer: string) => marker!.mark(new Source("answer", answer));
      const answer = lines.join("\n");
      const { score } = mark(answer);
      // In a trace a tab starts the next column.
      const forms = formsOf(answer, { ...SPACED, ...PASTED }).filter(
        ([form]) => form !== "tabs" || !/ trace/.test(line),
      );
      for (const [form, changed] of forms)
        if (mark(changed).score !== score) differing.push(`${line}: ${form}\n${changed}`);
    }
    expect(checks.length).to.be.above(20);
    expect(differing).to.eql([]);
  });
});
