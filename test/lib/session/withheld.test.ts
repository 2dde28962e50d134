import { expect } from "chai";
import { WITHHELD } from "../../../lib/session/result.js";
import { notebook } from "../../support/cells.js";

describe("a cell that adds to a secret", () => {
  async function verdictAfter(secret: string) {
    const run = notebook();
    await run(`%%calc C --secret --show none\n${secret}`);
    expect((await run("%%calc C --show none\nx * 2")).messages).to.equal("");
    return (await run("%%check C run\n42")).views.check;
  }

  it("is marked in the key, and on submission in the handout", async () => {
    expect(await verdictAfter("x = 21")).to.include({ marked: true, score: 1 });
    expect(await verdictAfter(WITHHELD)).to.include({ marked: false });
  });
});
