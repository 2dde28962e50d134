// What we publish must be what the code gives. `npm run generate` mends a stale notebook.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { buildChapter, COURSE, notebooksIn, SOLUTIONS } from "../support/course.js";

/** A verdict says this only for a score of 1. */
const RIGHT = /✓ Correct\./;

/** Jupyter saves a text as a list of lines, and orders keys its own way. */
function cellsOf(text: string) {
  const joined = (lines) => [lines ?? ""].flat().join("");
  return JSON.parse(text).cells.map(({ cell_type, source, metadata, outputs = [] }) => ({
    isCode: cell_type === "code",
    source: joined(source),
    tags: metadata.tags ?? [],
    failed: outputs.some((it) => it.output_type === "error"),
    text: outputs.map((it) => joined(it.text ?? it.data?.["text/plain"] ?? it.traceback)).join(""),
    html: outputs.map((it) => joined(it.data?.["text/html"])).join(""),
  }));
}

function exercisesOf(cells) {
  return cells.filter(({ isCode, source, tags }) => isCode && /^%%check\b/m.test(source) && !tags.includes("example"));
}

describe("the course", () => {
  const names = notebooksIn(SOLUTIONS);

  it("has a solution for each chapter", () => expect(notebooksIn(COURSE)).to.eql(names).and.not.eql([]));

  for (const [index, name] of names.entries()) {
    describe(name, () => {
      const saved = { solution: join(SOLUTIONS, name), chapter: join(COURSE, name) };
      const cells = (which: string) => cellsOf(readFileSync(saved[which], "utf8"));

      it("runs, has fresh outputs, and is under 1 MB", async () => {
        for (const [which, fresh] of Object.entries(await buildChapter(name))) {
          const stale = cellsOf(fresh).find((cell, at) => JSON.stringify(cell) !== JSON.stringify(cells(which)[at]));
          expect(stale?.source, `run \`npm run generate\`: the ${which} is stale`).to.equal(undefined);
          expect(cells(which)).to.have.length(cellsOf(fresh).length);
          expect(readFileSync(saved[which]).length).to.be.below(1e6);
          for (const { tags, failed, source } of cells(which))
            expect(failed, source).to.equal(tags.includes("raises-exception"));
        }
      });

      it("has three exercises or more, each of which its solution gets right and the chapter leaves open", () => {
        const [solved, open] = [exercisesOf(cells("solution")), exercisesOf(cells("chapter"))];
        expect(solved).to.have.length.of.at.least(3).and.length(open.length);
        for (const { source, text } of solved) expect(text, source).to.match(RIGHT);
        for (const { source, text } of open) expect(text, source).not.to.match(RIGHT);
      });

      it("links to the next, and to no notebook that is missing", () => {
        const links = cells("chapter").flatMap(({ source }) =>
          [...source.matchAll(/\]\(([^)#:]+\.ipynb)/g)].map(([, to]) => to),
        );
        expect(links).to.include(names[(index + 1) % names.length]);
        expect(links.filter((to) => !existsSync(join(COURSE, to)))).to.eql([]);
      });
    });
  }
});
