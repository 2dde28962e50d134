import { expect } from "chai";
import { evaluate } from "../../../lib/index.js";
import { runCell } from "../../support/cells.js";
import { AWKWARD, DRIVERS, loadScanner } from "../../support/scanners.js";

describe("generated TypeScript scanners", () => {
  for (const driver of DRIVERS) {
    it(`${driver}: gives our own driver's tokens`, async () => {
      const { views } = await runCell(`%%lex --show code,tokens --driver ${driver} --input-file in\n${AWKWARD.rules}`, {
        files: { in: AWKWARD.input },
      });
      const tokens = (await loadScanner(views.code))(AWKWARD.input);
      expect(tokens.filter(({ name }) => name !== "error")).to.eql(
        views.tokens.map(({ name, text }) => ({ name, text })),
      );
      expect(tokens.filter(({ name }) => name === "error")).to.eql([{ name: "error", text: "z" }]);
      expect(new Set(tokens.map(({ name }) => name)).size).to.be.above(11);
    });

    it(`${driver}: scans for an expression, backing up to its last accepting state`, async () => {
      const scan = await loadScanner(evaluate("regex", "a(bc)*", { driver }).code);
      expect(scan("abcbx").map(({ name, text }) => `${name} ${text}`)).to.eql(["WORD abc", "error b", "error x"]);
    });
  }
});
