import { expect } from "chai";
import { changesSince, restore } from "../../../../lib/session/snapshot.js";
import { notebook, runCell } from "../../../support/cells.js";

const SCOPING = "x = 1, f(y) = x + y, g(x) = f(0)";

const calc = (body: string, options = "") => runCell(`%%calc ${options}\n${body}`);
const values = async (body: string, options = "") => {
  const cell = await calc(body, options);
  expect(cell.messages).to.equal("");
  return cell.stdout.trim().replaceAll("\n", " ");
};
const term = ({ label, children }) => (children.length === 0 ? label : `(${label} ${children.map(term).join(" ")})`);

describe("%%calc", () => {
  it("gives the course's values", async () => {
    expect(await values("if -1 then 1 else 2\nnot -1\n-1 and 1\n3<2<1")).to.equal("2 1 1 1");
    expect(await values("fact(n) =\n  if n <= 1\n  then 1\n  else n * fact(n - 1)\nfact(5)")).to.equal("120");
    expect(await values(`${SCOPING}\ng(5)`)).to.equal("5");
    expect(await values(`${SCOPING}\ng(5)`, "--scoping static")).to.equal("1");
  });

  it("computes with doubles, and takes other spellings", async () => {
    expect(await values("7/2; 1/0; 0/0; 9-5-2; .5e1; 2 ≠ 3; 2 == 2; 0 or 0; let a := −2; a × a")).to.equal(
      "3.5 inf nan 2 5 1 1 0 4",
    );
    expect(
      await values("s(n) = if n < 0 then -1 else if n = 0 then 0 else 1\ns(-4); s(0); s(4); k() = 3; k()"),
    ).to.equal("-1 0 1 3");
  });

  it("has the course's precedence", async () => {
    const { ast } = (
      await calc("1+3*4; 1+2+3; x and y and z; x or y and z; not x=y; 3<2<1; if a then 1 else 2+3", "--show ast")
    ).views;
    expect(ast.map(term)).to.eql([
      "(+ 1 (* 3 4))",
      "(+ (+ 1 2) 3)",
      "(and x (and y z))",
      "(or x (and y z))",
      "(not (= x y))",
      "(< (< 3 2) 1)",
      "(if a 1 (+ 2 3))",
    ]);
  });

  it("reports each kind of mistake at its place, and is lazy only in `if`", async () => {
    expect(await values("if 1 then 2 else nothing")).to.equal("2");
    for (const [source, code, column] of [
      ["0 and z", "undefined-name", 7],
      ["1 or h(1)", "undefined-name", 6],
      ["1 + f", "not-a-variable", 5],
      ["x(1)", "not-a-function", 1],
      ["f(1, 2)", "argument-count", 1],
      ["h(a, a) = 1", "duplicate-name", 6],
      ["h(a) =\ny = 2", "syntax", 7],
      ["h(0) = 1", "syntax", 3],
      ["if 1 then 2", "syntax", 12],
      ["h(n) = h(n) + 1; h(1)", "recursion-limit", 8],
    ] as const) {
      const { diagnostics } = await calc(`${SCOPING}\n${source}`);
      expect(
        diagnostics.map((it) => [it.code, it.line, it.column]),
        source,
      ).to.eql([[code, 3, column]]);
    }
    const { diagnostics, views } = await calc("h(n) = if n then h(n-1) + h(n-1) else 1\nh(99)", "--max-steps 1000");
    expect([diagnostics[0].code, views.run]).to.eql(["step-limit", { exitCode: 1, instructions: 1000 }]);
  });

  it("shows in which scope a variable is found", async () => {
    for (const [scoping, foundIn] of [
      ["dynamic", 1],
      ["static", 0],
    ]) {
      const { events } = (await calc(`${SCOPING}\ng(5)`, `--show scopes --scoping ${scoping}`)).views.scopes;
      const lookup = events.find(({ kind }) => kind === "lookup");
      expect(lookup).to.include({ name: "x", foundIn });
      expect(lookup.scopes.map(({ title }) => title)).to.eql(["global", "g(5)", "f(0)"]);
    }
  });

  it("takes chains of 10,000", async () => {
    expect(await values(`0${"+1".repeat(10_000)}\n${"if 0 then 0 else ".repeat(10_000)}7`)).to.equal("10000 7");
  });

  describe("under one name", () => {
    it("keeps definitions, each with the scoping of its cell", async () => {
      const run = notebook();
      await run(`%%calc C --scoping static\n${SCOPING}\nv = g(5)\nv`);
      expect((await run("%%calc C\nv; g(5)")).stdout).to.equal("1\n5\n");
      expect((await run("%show C --scoping static --as S")).stdout).to.equal("1\n1\n");
      expect((await run("%%calc S\nx")).stdout).to.equal("1\n");
      for (const line of ["%%calc", "%%calc D"]) expect((await run(`${line}\nx`)).status).to.equal("error");
    });

    it("is not harmed by a cell that is run again, or that fails", async () => {
      const run = notebook();
      await run("%%calc C\nx = 1");
      for (const _ of [1, 2]) expect((await run("%%calc C\nx = x + 1; x")).stdout).to.equal("2\n");
      expect((await run("%%calc C\nx = 9; y = nothing")).status).to.equal("error");
      expect(await run("%%calc C\nx")).to.include({ stdout: "2\n", messages: "" });
      await run("%%calc C --show ast\ny = nothing");
      expect(await run("%%calc C\nx")).to.include({ stdout: "2\n", status: "ok" });
    });

    it("outlives the worker", async () => {
      const [before, after] = [notebook(), notebook()];
      await before("%%calc C\nx = 1");
      await before("%%calc C\ny = x + 1");
      restore(after.session.workspace, structuredClone(changesSince(before.session.workspace, new Map())));
      expect((await after("%%calc C\nx + y")).stdout).to.equal("3\n");
    });
  });
});
