import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { magicsReference } from "../support/manual.js";
import { ROOT } from "../support/peers.js";

describe("published files", () => {
  it("docs/magics.md is what the table of magics gives", async () => {
    expect(
      readFileSync(join(ROOT, "docs/magics.md"), "utf8") === (await magicsReference()),
      "run `npm run generate`",
    ).to.equal(true);
  });
});
