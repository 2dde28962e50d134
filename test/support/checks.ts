// Marks answers as a student would have them marked, through %%check cells.
import { expect } from "chai";
import { notebook } from "./cells.js";

/** Runs the cells of a problem. Then `check("G first", answer)` gives the verdict's data, with its text. */
export async function problem(...given: (string | { inNotebook: boolean })[]) {
  const run = notebook(given.find((it) => typeof it !== "string"));
  const cells = given.filter((it) => typeof it === "string");
  for (const cell of cells) {
    const { status, messages } = await run(cell);
    expect(status, `${cell}\n${messages}`).to.equal("ok");
  }
  async function check(line: string, answer: string): Promise<any> {
    const cell = await run(`%%check ${line}\n${answer}`);
    expect(cell.status, `%%check ${line}\n${answer}\n${cell.messages}`).to.equal("ok");
    const story = `${cells.join("\n")}\n%%check ${line}\n${answer}\n${cell.text.check}`;
    return { ...cell.views.check, text: cell.text.check, story };
  }
  const it = {
    run,
    check,
    /** The text of the one view that `%show` shows. */
    shown: async (line: string): Promise<string> => {
      const cell = await run(`%show ${line}`);
      expect(cell.status, cell.messages).to.equal("ok");
      return Object.values<string>(cell.text)[0];
    },
    right: async (line: string, answer: string): Promise<any> => {
      const verdict = await check(line, answer);
      expect([verdict.correct, verdict.score], verdict.story).to.eql([true, 1]);
      return verdict;
    },
    /** `at` is the line of the answer, from 1, at which the first mistake must be. */
    wrong: async (line: string, answer: string, says?: RegExp, at?: number): Promise<any> => {
      const verdict = await check(line, answer);
      expect(verdict.correct, verdict.story).to.equal(false);
      expect(verdict.score, verdict.story).to.be.within(0, 0.99);
      if (says) expect(verdict.mistakes[0].message, verdict.story).to.match(says);
      if (at) expect(verdict.mistakes[0].line, verdict.story).to.equal(at + 1);
      return verdict;
    },
    /** What the view prints must be right. */
    own: async (line: string): Promise<any> => it.right(line, await it.shown(line)),
  };
  return it;
}

/** A view's very text is right without being read. With a comment after it, it has to be read. */
export function commented(text: string): string {
  return `${text}\n// as shown`;
}
