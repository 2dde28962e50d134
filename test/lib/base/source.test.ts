import { expect } from "chai";
import { Source } from "../../../lib/base/source.js";

describe("a position", () => {
  it("counts lines, and code points within a line", () => {
    const source = new Source("cell", "a😀b\n\n𝑥𝑥 c\nd");
    for (let offset = 0; offset <= source.text.length; offset++) {
      const lines = source.text.slice(0, offset).split("\n");
      expect(source.position(offset)).to.eql({ line: lines.length, column: Array.from(lines.at(-1)!).length + 1 });
    }
  });
});
