import { expect } from "chai";
import { runCell } from "../../../support/cells.js";
import { CORNERS } from "./corners.js";
import { ONE_FUNCTION } from "./long-programs.js";

const run = (program: string, options = "") => runCell(`%%tiger --show run ${options}\n${program}`);

describe("the Tiger language", () => {
  for (const [what, program, output] of CORNERS) {
    it(what, async () => {
      for (const options of ["", "--registers 3 --display"]) {
        const cell = await run(program, options);
        expect([cell.messages, cell.stdout]).to.deep.equal(["", output]);
      }
    });
  }

  it("ends with the code of exit, and ignores the program's value", async () => {
    expect((await run('(print("a"); exit(3); print("b"))')).views.run.exitCode).to.equal(3);
    expect((await run("42")).views.run.exitCode).to.equal(0);
  });

  it("reads its input to the end", async () => {
    const echo = 'let var c := getchar() in while c <> "" do (print(c); print("."); c := getchar()) end';
    expect((await run(echo, "--input ab --input c")).stdout).to.equal("a.b.\n.c.\n.");
  });

  it("takes what a paste from slides brings", async () => {
    expect((await run("if 3 − 1 ≤ 2\u00a0& 1 ≠ 2 then print(“yes”)")).stdout).to.equal("yes");
  });
});

describe("Tiger's run-time errors", () => {
  const CASES = [
    ["let type r = {n: r} var a := r {n = nil} in\na.n.n end", "nil-record", "`a.n` is nil"],
    [
      "let type v = array of int var a := v [3] of 0 in\na[1 + 2] := 1 end",
      "bad-subscript",
      "is 3, but the array has 3 elements",
    ],
    ["let type v = array of int var a := v [3] of 0 in\na[-1] end", "bad-subscript", "is -1"],
    ["let type v = array of int in\nv [-2] of 0 end", "bad-array-size", "-2 elements"],
    ["let var z := 0 in\n1 / z end", "division-by-zero", "`z` is 0"],
    ["(();\n1 / 0)", "division-by-zero", "division by zero"],
    ["(();\nchr(256))", "bad-character", "256"],
    ['(();\nsubstring("abc", 2, 2))', "bad-substring", "2 characters from place 2, but the string has 3"],
    ['(();\nsubstring("abc", 1, -1))', "bad-substring", "-1 characters"],
    ["let type v = array of int in\nv [2147483647] of 0 end", "heap-full", "8,589,934,592 more bytes"],
    ["let type v = array of int in while 1 do\n(v [1000000] of 0; ()) end", "heap-full", "192 MB"],
    ["let function f(n: int): int =\nf(n + 1) + 1 in f(0) end", "stack-overflow", "64 MB"],
  ];
  for (const [program, code, words] of CASES) {
    it(`${code}: ${words}`, async () => {
      const { diagnostics, views } = await run(program, "--registers 3");
      expect(diagnostics.map((it) => [it.code, it.line])).to.deep.equal([[code, 3]]);
      expect(diagnostics[0].message).to.contain(words);
      expect(views.run.exitCode).to.equal(1);
    });
  }

  it("keeps the output, and gives the calls", async () => {
    const { stdout, messages } = await run(`let function down(n: int): int = if n = 0 then 1 / n
  else down(n - 1)
  function start() = printi(down(5))
in print("so far");
  start() end`);
    expect(stdout).to.equal("so far");
    expect(messages.match(/note: .*/g)).to.deep.equal([
      "note: cell:3:8: `down` was called here, 5 times over",
      "note: cell:4:29: `down` was called here",
      "note: cell:6:3: `start` was called here",
    ]);
  });

  it("abridges a long chain of calls, and counts them all", async () => {
    const { messages } = await run(`let function a(n: int): int = if n = 0 then 1 / n else b(n - 1)
      function b(n: int): int = a(n - 1) in a(10000) end`);
    expect(messages.match(/was called here/g)).to.have.length(8);
    expect(messages).to.contain("… 9,993 more calls …");
  });

  it("names the line of an endless loop", async () => {
    const { diagnostics } = await run("(();\nwhile 1 do ())", "--max-steps 1000");
    expect(diagnostics.map(({ code, line }) => [code, line])).to.deep.equal([["step-limit", 3]]);
  });

  it("leaves out the nil and subscript checks with --no-checks, and only those", async () => {
    const array = "let type v = array of int var a := v [3] of 0 in printi(a[-1]) end";
    expect((await run(array, "--no-checks")).stdout).to.equal("3");
    const codes = async (program) =>
      (await run(program, "--no-checks")).diagnostics.map(({ code, line }) => [code, line]);
    expect(await codes("let type r = {n: int} var a : r := nil in\nprinti(a.n) end")).to.deep.equal([
      ["bad-address", 3],
    ]);
    expect(await codes("1 / 0")).to.deep.equal([["division-by-zero", 2]]);
  });
});

describe("long Tiger programs", function () {
  this.timeout(60_000);
  const chain = (part: string, joint: string) => Array(10_000).fill(part).join(joint);

  it("may have chains of 10,000", async () => {
    const cases = [
      [`printi(${chain("1", "+")})`, "10000"],
      [`printi(${chain("2", "&")})`, "2"],
      [`let type r = {n: r} var x := r {n = nil} in x.n := x; printi(x${chain(".n", "")} = x) end`, "1"],
      [ONE_FUNCTION["else if"](10_000), "9999"],
    ];
    for (const [program, output] of cases) expect((await run(program, "--no-checks")).stdout).to.equal(output);
  });

  it("may have more variables live than any graph could hold", async () => {
    expect((await run(ONE_FUNCTION["variables all live at once"](400))).stdout).to.equal(String(199 * 200 + 200));
  });

  it("may nest up to the limit", async () => {
    const nested = (depth) => `printi(${"1+(".repeat(depth)}1${")".repeat(depth)})`;
    expect((await run(nested(998))).stdout).to.equal("999");
    expect((await run(nested(5000))).diagnostics.map(({ code }) => code)).to.deep.equal(["nesting-limit"]);
  });
});
