import { expect } from "chai";
import { createLayout } from "../../../kernel/host/layout.js";
import { place } from "../../../lib/view/pictures/graphviz.js";

describe("a small undirected graph", () => {
  it("is drawn as a square if it is one, with its diagonals longer than its sides", async () => {
    const nodes = Array(4).fill({ width: 56, height: 56, round: true });
    const edges = [
      [0, 1],
      [0, 3],
      [1, 2],
      [2, 3],
    ].map(([from, to]) => ({ from, to }));
    const { centres } = await place({ layout: "web", nodes, edges }, createLayout());
    const apart = (a, b) => Math.hypot(centres[a].x - centres[b].x, centres[a].y - centres[b].y);
    expect(Math.min(apart(0, 2), apart(1, 3))).to.be.above(Math.max(...edges.map(({ from, to }) => apart(from, to))));
  });
});
