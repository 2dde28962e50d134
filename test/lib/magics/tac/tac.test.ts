import { expect } from "chai";
import { runCell } from "../../../support/cells.js";

const view = async (name: string, body: string, options = "") => {
  const cell = await runCell(`%%tac --show ${name} ${options}\n${body}`);
  expect(cell.status, cell.messages).to.equal("ok");
  return cell.views[name];
};

const L1 = "a := 0\nb := a+1\nc := c+b\na := b*2\nif a<10 goto 2\nreturn c";
const L2 = "v := 1\nz := v+1\nx := z*v\ny := x*2\nw := x+z*y\nu := z+2\nv := u+w+y\nreturn v*u";

const sets = ({ statements }) => statements.map((it) => `${it.in.join("")}/${it.out.join("")}`).join(" ");
const edges = (graph) => graph.edges.map((edge) => edge.join("")).join(" ");
const steps = (colouring, round = 0) =>
  colouring.rounds[round].steps
    .filter(({ kind }) => kind !== "select")
    .map(({ kind, node, other = "" }) => `${kind} ${node}${other}`);

describe("%%tac", () => {
  it("finds the course's live sets, in its numbers of passes", async () => {
    for (const [code, expected, passes] of [
      [L1, "c/ac ac/bc bc/bc bc/ac ac/ac c/", [3, 7]],
      [L2, "/v v/vz vz/xz xz/xyz xyz/wyz wyz/uwy uwy/uv uv/", [2, 5]],
    ] as const) {
      const both = [await view("liveness", code), await view("liveness", code, "--direction forwards")];
      expect(both.map(sets)).to.deep.equal([expected, expected]);
      expect(both.map((it) => it.passes)).to.deep.equal(passes);
    }
  });

  it("finds the course's interference, and how many registers it needs", async () => {
    expect(edges(await view("interference", L1))).to.equal("ac bc");
    expect(edges(await view("interference", L2))).to.equal("uv uw uy vz wy wz xy xz yz");
    const { k, registers } = await view("colouring", L1);
    expect([k, registers.a]).to.deep.equal([2, registers.b]);
    expect((await view("colouring", L2)).k).to.equal(3);
  });

  it("finds a graph for the second example that has 12 colourings", async () => {
    const graph = await view("interference", L2);
    const colourOf = (choice, node) => Math.floor(choice / 3 ** graph.nodes.indexOf(node)) % 3;
    const proper = Array.from({ length: 3 ** 6 }, (_, choice) =>
      graph.edges.every(([a, b]) => colourOf(choice, a) !== colourOf(choice, b)),
    );
    expect(proper.filter(Boolean)).to.have.length(12);
  });

  it("follows a given push order", async () => {
    const { rounds, registers } = await view("colouring", L2, "--registers 3 --order x,v,u,z,y,w");
    expect(rounds[0].steps.slice(0, 6).map(({ degree }) => degree)).to.deep.equal([2, 2, 2, 2, 1, 0]);
    expect(registers).to.deep.equal({ w: "R0", y: "R1", z: "R2", u: "R2", v: "R0", x: "R0" });
  });

  it("colours a candidate for spilling if it can", async () => {
    const colouring = await view("colouring", "a-b b-c c-d d-a", "--registers 2");
    expect([steps(colouring)[0], colouring.spilled]).to.deep.equal(["spill a", {}]);
  });

  it("spills the node that costs least for each neighbour", async () => {
    const { spilled } = await view("colouring", "a-b-c-a\ncost a 9\ncost b 2\ncost c 5", "--registers 2");
    expect(Object.keys(spilled)).to.deep.equal(["b"]);
  });

  it("coalesces where each of the course's tests passes, and freezes where both refuse", async () => {
    for (const test of ["briggs", "george"]) {
      expect(steps(await view("colouring", "a–c, b–c\nmove a, b", `--registers 2 --coalesce ${test}`))[0]).to.equal(
        `${test} ab`,
      );
    }
    const path = await view("colouring", "a-p-q-b\na ~ b", "--registers 2");
    expect(steps(path).slice(0, 2)).to.deep.equal(["refused ab", "freeze a"]);
    expect(path.spilled).to.deep.equal({});
  });

  it("does not let the source of a move interfere, unless it changes", async () => {
    expect(edges(await view("interference", "a := 1\nb := a\nreturn a + b"))).to.equal("");
    expect(edges(await view("interference", "a := 1\nb := a\na := 2\nreturn a + b"))).to.equal("ab");
  });

  it("keeps apart what is live on entry, and what is defined but never used", async () => {
    expect(edges(await view("interference", "return a + b"))).to.equal("ab");
    expect(edges(await view("interference", "a := 1\ndead := 2\nreturn a"))).to.equal("adead");
  });

  it("drops both copies of a callee-save register that stays unused", async () => {
    const { code } = await view(
      "registers",
      "registers r1 r2\nsaved := r2\na := r1 + 1\nr1 := a\nr2 := saved\nreturn r1, r2",
    );
    expect(code.map(({ allocated }) => allocated)).to.deep.equal([null, "r1 := r1 + 1", null, null, "return r1, r2"]);
  });

  it("spills a callee-save register's copy when a loop needs the register", async () => {
    const body = `registers r1 r2 r3
      c := r3; a := r1; b := r2; d := 0; e := a
      loop: d := d + b; e := e - 1; if e > 0 goto loop
      r1 := d; r3 := c; return r1, r3`;
    const { registers, spilled, rounds } = await view("colouring", body);
    expect([registers, Object.keys(spilled), rounds.length]).to.deep.equal([
      { a: "r1", b: "r2", d: "r3", e: "r1" },
      ["c"],
      2,
    ]);
  });

  it("keeps what lives across a call out of the caller-saves", async () => {
    expect((await view("colouring", "registers r1 r2\ncaller-save r1\na := 1\nf()\nreturn a")).registers).to.deep.equal(
      { a: "r2" },
    );
  });

  it("lets a call's result, but not what outlives the call, take a caller-save", async () => {
    const body = "registers r1 r2\ncaller-save r1\na := 1\nb := f(a)\nreturn a + b";
    expect((await view("colouring", body)).registers).to.deep.equal({ a: "r2", b: "r1" });
  });

  it("still colours what it can when a statement needs more than K registers", async () => {
    const { status, diagnostics, views } = await runCell(`%%tac --registers 2\n${L2}`);
    expect([status, diagnostics.map(({ code, line }) => [code, line])]).to.deep.equal([
      "ok",
      [["too-few-registers", 6]],
    ]);
    expect(Object.keys(views.colouring.spilled)).not.to.deep.equal([]);
  });

  it("stops at the limit on edges", async () => {
    const names = Array.from({ length: 3000 }, (_, n) => `v${n}`);
    const { diagnostics } = await runCell(`%%tac --show colouring\nreturn ${names.join(" + ")}`);
    expect(diagnostics.map(({ code }) => code)).to.deep.equal(["graph-limit"]);
  });

  it("reads the usual spellings", async () => {
    const { statements } = await view(
      "flow",
      `live in: k j
       (1) g ← mem[j+12]
       2.  a[i] = -g   // a store
       3:  *p <- f(g, h(k)) * 2
       ifFalse x <= y goto 2 else goto done
       read m, n
       param m
       t := call f, 1
       done: live out: t, j`,
    );
    expect(statements.map((it) => `${it.def.join("")}<${it.use.join("")}>${it.successors.join("")}`)).to.deep.equal(
      "g<j>2 <agi>3 <gkp>4 <xy>52 <>9 mn<>7 <m>8 t<>9 <jt>".split(" "),
    );
  });

  it("reports mistakes at their place, several at a time", async () => {
    const places = async (body, options = "") =>
      (await runCell(`%%tac ${options}\n${body}`)).diagnostics.map((it) => `${it.code} ${it.line}:${it.column}`);
    expect(await places("a := b +\ngoto nowhere\nif a then b\nc := (a\n3 := a")).to.deep.equal([
      "syntax 2:9",
      "undefined-label 3:6",
      "syntax 4:11",
      "syntax 5:8",
      "syntax 6:1",
    ]);
    expect(await places("a-a\nb -")).to.deep.equal(["self-edge 2:1", "syntax 3:4"]);
    expect((await places("a-b", "--show liveness"))[0]).to.contain("needs-code");
    expect((await places("a-b", "--order c"))[0]).to.contain("bad-order");
  });
});

describe("%%tac: a compound assignment", () => {
  it("is spelt out in the hint", async () => {
    const { messages } = await runCell("%%tac\nx += 1");
    expect(messages).to.include("has no `+=`").and.include("`x := x + …`");
  });
});
