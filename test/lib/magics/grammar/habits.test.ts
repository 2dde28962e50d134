// What students bring from other books and tools must be read as they mean it, or draw a warning.
import { expect } from "chai";
import { codes, on, rules, run, view } from "./catalogue.js";

describe("habits in grammars", () => {
  for (const [body, understood] of [
    ["<d> ::= 0 | 1 | ... | 4", "<d> → 0 | 1 | 2 | 3 | 4"],
    ["S -> DS|D\nD -> 0|…|3", "S → D S | D ;; D → 0 | 1 | 2 | 3"],
    ['B -> "A" | ... | "D"', 'B → A | "B" | C | D'],
    ["P -> id | ... | id , P", "P → id | ... | id , P"],
    ["Z → d    Y →      X → a\nZ → X Y Z", "Z → d ;; Y → ε ;; X → a ;; Z → X Y Z"],
    ["E -> E + T { E.val = E.val + T.val } | T {E.val := T.val}\nT -> num", "E → E + T | T ;; T → num"],
  ]) {
    it(`reads ${JSON.stringify(body)}`, async () => {
      expect(await rules(body)).to.equal(understood);
      expect(await codes(body)).to.deep.equal([]);
    });
  }

  for (const alternative of ["∈", "lambda", "empty", "[0-9]", "[a-z0-9]", "0..9"]) {
    it(`warns of the alternative ${alternative}`, async () => {
      expect(await codes(`S -> ( S ) | ${alternative}`)).to.deep.equal(["likely-slip"]);
    });
  }

  it("numbers every rule of a grammar that is not context-free", async () => {
    const cell = await run("S -> aSBC | aBC\nCB -> BC\naB -> ab", "--show read");
    expect(cell.views.read.rules.map(({ number }) => number)).to.deep.equal([1, 2, 3, 4]);
    expect(cell.text.read).to.contain("rule 3 has several symbols on its left");
  });

  it("adds a start rule to a Yacc file whose own ends in the end token, as Bison does", async () => {
    const body = "%token ID NUM END 0\n%%\ns: ID NUM END;";
    expect((await view("summary", body)).states).to.equal(6);
    for (const method of ["lalr", "lr1", "ll1", "general"])
      expect((await on("tree", body, "ID NUM", `--method ${method}`)).accepted).to.equal(true);
  });

  it("warns of the directives that change Bison's states", async () => {
    const withDirective = (line: string) => codes(`${line}\n%%\ns: t; t: 'a';`);
    for (const line of ["%define lr.type ielr", "%define lr.keep-unreachable-state true", "%start s t"])
      expect(await withDirective(line)).to.deep.equal(["ignored-directive"]);
    for (const line of ["%define lr.type lalr", "%define lr.keep-unreachable-state false"])
      expect(await withDirective(line)).to.deep.equal([]);
  });
});
