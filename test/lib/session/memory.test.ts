import { expect } from "chai";
import { LIMITS } from "../../../lib/base/limits.js";
import { notebook } from "../../support/cells.js";

describe("a session with many results", () => {
  async function after(others: number) {
    const run = notebook();
    await run("%%tiger P --show run\nprint(getchar())", { typed: ["x"] });
    await run("%%grammar G --show first\nS -> a | b");
    const { workspace } = run.session;
    const readingOf = () => workspace.reading(workspace.result({ text: "G" }));
    const before = readingOf();
    for (let index = 0; index < others; index++) await run(`%%regex R${index} --show none\na`);
    return { run, isKept: readingOf() === before };
  }

  it("keeps the work of those used last", async () => {
    expect((await after(LIMITS.warmResults - 1)).isKept).to.equal(true);
  });

  it("frees that of older ones, which still give their views and what they printed", async () => {
    const { run, isKept } = await after(LIMITS.warmResults);
    expect(isKept).to.equal(false);
    expect((await run("%show G first")).views.first).to.eql({ S: ["a", "b"] });
    expect(run.session.scriptResults().find(({ name }) => name === "P")!.data).to.have.property("stdout", "x");
  });
});
