// TypeScript cells, and all the ways in which a cell can refuse to end.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { startKernel, type TestKernel } from "../support/kernel.js";

describe("a kernel with results and variables", function () {
  this.timeout(90_000);
  let kernel: TestKernel;
  before(async () => {
    kernel = await startKernel();
    await kernel.execute("%set regex.limit 3\n%%grammar G --show none\nS -> a S | b");
    await kernel.execute("const kept = 42");
  });
  after(() => kernel.stop());

  describe("runs TypeScript", () => {
    it("with named results as typed data", async () => {
      expect((await kernel.execute("G.first.S")).value).to.equal("[ 'a', 'b' ]");
      const { reply } = await kernel.execute("\nconst n: number = G.first.S[0]");
      expect(reply.traceback.join()).to.match(/:2:7: .*'string' is not assignable/);
      expect((await kernel.request("complete_request", { code: "%%ts\nG.fol", cursor_pos: 10 })).matches).to.contain(
        "follow",
      );
      expect((await kernel.request("inspect_request", { code: "kept", cursor_pos: 1 })).data["text/plain"]).to.contain(
        "42",
      );
    });

    it("with the library, typed, from a folder outside the package", async () => {
      const { value } = await kernel.execute(
        'import { evaluate } from "tigerlab";\n[evaluate("regex", "a*b").min.states.length, evaluate("tiger", "printi(6*7)").stdout]',
      );
      expect(value).to.equal("[ 2, '42' ]");
      expect((await kernel.execute('evaluate("regexp", "a")')).reply.ename).to.equal("typescript");
      expect((await kernel.execute('evaluate("regex", "(a")')).reply.ename).to.equal("unbalanced");
    });

    it("with streams, displays, await, Node and local files", async () => {
      writeFileSync(join(kernel.folder, "twice.ts"), "export const twice = (n: number) => 2 * n;");
      const { stdout, stderr, of } =
        await kernel.execute(`import { display } from "tslab"; import { basename } from "node:path"; import { twice } from "./twice";
        await new Promise((done) => setTimeout(done, 1));
        console.log(basename("/a/b"), twice(2)); console.error("oh"); process.stdout.write("raw"); display.html("<b>x</b>")`);
      expect([stdout, stderr, of("display_data")[0].data["text/html"]]).to.eql(["b 4\nraw", "oh\n", "<b>x</b>"]);
    });

    it("and reports what it throws, also later from a timer", async () => {
      expect((await kernel.execute('throw new RangeError("no")')).reply.evalue).to.equal("RangeError: no");
      const id = await kernel.start('void setTimeout(() => { throw new Error("late") }, 20)');
      expect((await kernel.waitFor(id, ({ type }) => type === "stream")).content.text).to.equal("Error: late\n");
    });

    it("and keeps a variable that a failed cell declared again", async () => {
      await kernel.execute('const kept = 42; throw new Error("no")');
      await kernel.execute("0");
      expect((await kernel.execute("kept")).value).to.equal("42");
    });

    it("with a name meaning whatever took it last", async () => {
      const values: string[] = [];
      for (const cell of [
        "%%regex N\nab",
        "N.min.states.length",
        "%%regex N\nabc",
        "N.min.states.length",
        "const N = 7",
        "N",
        "%%regex N\na",
        "N.min.states.length",
      ]) {
        values.push((await kernel.execute(cell)).value);
      }
      expect(values.filter(Boolean)).to.eql(["3", "4", "7", "2"]);
    });

    it("pasted from a module, with its exports", async () => {
      expect(
        (await kernel.execute("export type N = number;\nexport function three(): N { return 3 }\nthree()")).value,
      ).to.equal("3");
    });

    it("and evaluates user expressions", async () => {
      const { user_expressions } = (await kernel.execute("", { user_expressions: { sum: "kept + 1", bad: "nothing" } }))
        .reply;
      expect([user_expressions.sum.data["text/plain"], user_expressions.bad.status]).to.eql(["43", "error"]);
    });

    it("and guesses a magic that was forgotten", async () => {
      expect((await kernel.execute("E -> E + T | T")).reply.traceback.join()).to.contain("%%grammar");
    });
  });

  describe("is interrupted, and keeps them all, in", () => {
    const ENDLESS = {
      "a MIPS loop": "%%mips --max-steps 1e15\nmain: li $v0, 1\nsyscall\nloop: b loop",
      "a Tiger loop": '%%tiger --show run --max-steps 1e15\n(print("0"); while 1 do ())',
      "a prompt": '%%tiger --show run\n(print("0"); getchar(); ())',
      "a TypeScript loop": "console.log(0); for (;;) {}",
      "a TypeScript loop that prints": "for (;;) console.log(0)",
      "a loop after an await": "console.log(0); await null; for (;;) {}",
      "a loop in a timer": "console.log(0); await new Promise(() => setTimeout(() => { for (;;) {} }))",
      "a loop in an immediate": "console.log(0); await new Promise(() => setImmediate(() => { for (;;) {} }))",
      "endless promises": "console.log(0); await new Promise((done) => setTimeout(done, 5)); for (;;) await null",
      "a promise that never settles": "console.log(0); await new Promise(() => {})",
    };
    for (const [what, code] of Object.entries(ENDLESS)) {
      it(what, async () => {
        const id = await kernel.start(code);
        await kernel.waitFor(id, ({ type }) => type === "stream");
        await sleep(20);
        expect(await kernel.ping("alive")).to.equal("alive");
        expect(await kernel.request("interrupt_request", {}, "control")).to.eql({ status: "ok" });
        expect((await kernel.outcome(id)).reply).to.include({ status: "error", ename: "interrupted" });
        expect(
          (await kernel.execute("await new Promise((done) => setTimeout(done, 1)); [kept, G.first.S.length]")).value,
        ).to.equal("[ 42, 2 ]");
      });
    }

    it("a loop, by a signal; and an interrupt with no cell running does nothing", async function () {
      if (process.platform === "win32") this.skip();
      const id = await kernel.start(ENDLESS["a TypeScript loop"]);
      await kernel.waitFor(id, ({ type }) => type === "stream");
      kernel.child.kill("SIGINT");
      expect((await kernel.outcome(id)).reply.ename).to.equal("interrupted");
      await kernel.request("interrupt_request", {}, "control");
      expect((await kernel.execute("kept")).value).to.equal("42");
    });
  });

  describe("at its limits", () => {
    it("keeps them after running out of steps", async () => {
      for (const cell of ["%%mips --max-steps 1000\nmain: b main", "%%regex --max-steps 10\n(a|b)*abb"]) {
        expect((await kernel.execute(cell)).reply.traceback.join()).to.contain("--max-steps");
      }
      expect((await kernel.execute("[kept, G.first.S.length]")).value).to.equal("[ 42, 2 ]");
    });

    const FATAL = {
      "filling the heap": ["const all: number[][] = []; for (;;) all.push(new Array(1e5).fill(1.5))", "out-of-memory"],
      "filling memory with buffers": [
        "const all: Buffer[] = []; for (;;) all.push(Buffer.alloc(1e7, 1))",
        "out-of-memory",
      ],
      "process.exit": ["process.exit(3)", "exited"],
    };
    for (const [what, [code, ename]] of Object.entries(FATAL)) {
      it(`lives through ${what}, says so, and keeps the results and settings`, async () => {
        const { reply } = await kernel.execute(code);
        expect(reply).to.include({ status: "error", ename });
        expect(reply.traceback.join()).to.contain("named results and settings are kept");
        const { of } = await kernel.execute("%show G first\n%%regex --show words\na*");
        expect(
          of("display_data")
            .map(({ data }) => data["text/plain"])
            .join(),
        ).to.match(/a,? b[^]*ε, a, aa, …/);
      });
    }
  });
});
