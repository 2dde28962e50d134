import { expect } from "chai";
import { complete, completeness, inspect } from "../../../lib/session/assist.js";
import { renderText } from "../../../lib/view/text.js";
import { notebook } from "../../support/cells.js";

describe("help while typing", () => {
  const run = notebook();
  const { workspace } = run.session;
  before(() => run("%%grammar Expr --show none\nE -> a"));

  /** `‸` is the cursor. */
  const at = (code: string) => [workspace, code.replace("‸", ""), code.indexOf("‸")] as const;

  const COMPLETIONS = [
    ["%%gr‸", "%%grammar"],
    ["%gra‸ G\nS -> a", "%%grammar G\nS -> a"],
    ["%sh‸", "%show"],
    ["%%regex --dia‸", "%%regex --dialect"],
    ["%%regex --dialect fo‸", "%%regex --dialect formal"],
    ["%%regex --dialect=fo‸ R", "%%regex --dialect=formal R"],
    ["%%regex --show nfa,mi‸x,dfa", "%%regex --show nfa,min,dfa"],
    ["%results\n%show Ex‸", "%results\n%show Expr"],
    ["%show Expr first,foll‸", "%show Expr first,follow"],
    ["%show Expr --method sl‸", "%show Expr --method slr"],
    ["%set max-s‸", "%set max-steps"],
    ["%set steps of‸", "%set steps off"],
    ["%help tig‸", "%help tiger"],
  ];
  for (const [typed, completed] of COMPLETIONS) {
    it(`completes ${JSON.stringify(typed)}`, () => {
      const { start, end, matches } = complete(...at(typed))!;
      const code = typed.replace("‸", "");
      expect(matches.map(({ text }) => code.slice(0, start) + text + code.slice(end))).to.eql([completed]);
    });
  }

  it("offers nothing in a body, and leaves TypeScript to the compiler", () => {
    expect(complete(...at("%%regex\n--‸"))!.matches).to.eql([]);
    expect(complete(...at("Math.‸"))).to.equal(undefined);
    expect(complete(...at("%%ts\nMath.‸"))).to.equal(undefined);
  });

  const HELP = [
    ["%%re‸gex", "Example"],
    ["%%regex\na‸b", "Example"],
    ["%%regex --show nfa,m‸in", "The minimal DFA"],
    ["%%regex --ste‸ps", "step by step"],
    ["%show Ex‸pr", "a result of %%grammar"],
  ];
  for (const [typed, words] of HELP)
    it(`explains ${JSON.stringify(typed)}`, () => expect(renderText(inspect(...at(typed))!)).to.contain(words));

  it("tells a console when a cell is whole", () => {
    const cells = [
      "%help",
      "%%regex\na\n",
      "%%regex --file f",
      "%%regex",
      "%%regex\n",
      "%%regex\na",
      "%nothing",
      '%show "',
    ];
    expect(cells.map((cell) => completeness(workspace, cell))).to.eql([
      "complete",
      "complete",
      "complete",
      "incomplete",
      "incomplete",
      "incomplete",
      "invalid",
      "invalid",
    ]);
  });
});
