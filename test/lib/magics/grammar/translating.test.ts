import { expect } from "chai";
import { notebook } from "../../../support/cells.js";

const SUMS = `%%grammar Sums --show none --input 7
P -> E { print("prin; stp") }
E -> E + num { print("ldc i", $3, "; add i") } | num { print("ldc i", $1) }`;

async function after(...cells: string[]) {
  const run = notebook();
  for (const cell of cells) expect((await run(cell)).status, cell).to.equal("ok");
  return run;
}

describe("--via", () => {
  it("runs what the actions print, and keeps it for later views and checks", async () => {
    const run = await after(SUMS);
    expect((await run("%%pcode P --via Sums\n1 + 2\n + 3")).stdout).to.equal("6\n");
    expect((await run("%show P listing")).text.listing).to.include("ldc i 3");
    expect((await run("%%check P run\n6")).views.check.correct).to.equal(true);
  });

  it("takes the value if nothing is printed, and leaves --input to the program", async () => {
    const run = await after(
      '%%grammar G --show none\nP -> times num { $$ = "read; ldc i " + $2 + "; mul i; prin; stp" }',
    );
    expect((await run("%%pcode --via G --input 6\ntimes 7")).stdout).to.equal("42\n");
  });

  it("points at a syntax or scanning error in the cell", async () => {
    const run = await after("%%lex L\nnum [0-9]+\nPLUS \\+\nskip [ \\n]+", SUMS.replace("--input 7", "--lexer L"));
    const [syntax] = (await run("%%pcode --via Sums\n1 +\n  + 2")).diagnostics;
    expect(syntax).to.include({ line: 3, column: 3, message: "token 3, +, cannot come here. Expected num" });
    expect((await run("%%pcode --via Sums\n1 +")).diagnostics[0]).to.include({ line: 2, column: 4 });
    const { diagnostics, stdout } = await run("%%pcode --via Sums\n1 + ?2");
    expect(diagnostics.map(({ line, column }) => [line, column])).to.eql([[2, 5]]);
    expect(stdout).to.equal("");
  });

  it("points at the part of the program that an action refuses", async () => {
    const run = await after(
      '%%grammar G --show none\nL -> L V | V\nV -> id num { if ($2 > 9) throw new Error("too large") }',
    );
    const { diagnostics, messages } = await run("%%pcode --via G\na 1\nb 2  c 30");
    expect(diagnostics[0]).to.include({ line: 3, column: 6, message: "too large" });
    expect(messages).to.include("     ^^^^\n").and.include("V -> id num");
  });

  it("shows the generated line that is at fault", async () => {
    const run = await after(SUMS);
    expect((await run("%%mips --via Sums\n1")).messages)
      .to.include("output of Sums:1:")
      .and.include("ldc i 1");
  });

  for (const [code, cell] of [
    ["unknown-name", "%%regex R\na"],
    ["wrong-kind", "%%regex G\na"],
    ["no-translation", "%%grammar G\nE -> E + num | num"],
    ["no-translation", "%%grammar G\nE -> E + num { $$ = $1 + $3 } | num"],
    ["no-translation", '%%grammar G --actions=off\nE -> E + num { print("stp") } | num'],
    ["ambiguous", '%%grammar G\nE -> E + E { print("stp") } | num'],
  ]) {
    it(`reports ${code} after ${cell.replace("\n", " ")}`, async () => {
      const { diagnostics } = await (await after(cell))("%%pcode --via G\n1 + 2 + 3");
      expect(diagnostics.map((it) => it.code)).to.eql([code]);
    });
  }
});

describe("fresh and symbols", () => {
  it("start afresh for each input", async () => {
    const { views } = await notebook()(`%%grammar --show value --input "a b a" --input b
L -> L V | V
V -> id { if (!symbols.has($1)) symbols.set($1, fresh("t")); print(symbols.get($1), fresh()) }`);
    expect(views.value.map(({ output }) => output)).to.eql([["t1 L1", "t2 L2", "t1 L3"], ["t1 L1"]]);
  });
});
