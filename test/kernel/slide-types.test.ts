import { expect } from "chai";
import { withSlideTypes } from "../../kernel/pages/slide-types.js";

describe("slides without metadata", () => {
  it("start at a heading within a cell, but not at a comment in code", () => {
    const markdown = "Before [a].\n\n## Two\n\n```\n# no heading\n```\n\n[a]: https://example.org\n";
    const entries = withSlideTypes([{ parts: [{ kind: "prose", markdown, image: () => undefined }] }]);
    const texts = entries.map(({ parts: [part] }) => (part.kind === "prose" ? part.markdown : ""));
    expect(entries.map(({ slide }) => slide)).to.eql(["slide", "slide"]);
    expect(texts[0]).to.match(/^Before \[a\]\.\s+\[a\]: https/);
    expect(texts[1]).to.match(/^## Two[^]*# no heading/);
  });
});
