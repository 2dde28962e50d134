// Marking names, frames, Sethi-Ullman numbers, heaps, predicted output and whole programs.
import { expect } from "chai";
import { problem } from "../../support/checks.js";
import { PROGRAMS } from "../../support/pascal.js";
import { seeds } from "./seeds.js";

const NESTED = `%%tiger P --show none
let var x := 1
    function f(x: int, y: int): int =
      let function g(): int =
            let function h(): int = x + y + f(0, 0) in h() end
      in g() end
in printi(x) end`;

const PASCAL = `%%pascal Q --show none
var x: integer; v: array[1..2] of integer; z: integer;
procedure p(y: integer);
  var x: integer;
  procedure q; begin x := y end;
begin q end;
begin x := 1; p(X) end.`;

/** Each line in turn gets another number. */
async function spoilEach({ wrong }, line: string, lines: string[]) {
  for (const [at, text] of lines.entries()) {
    const spoilt = text.replace(/\d+(?=\)?$)/, (number) => String(Number(number) + 4));
    if (spoilt === text) continue;
    const verdict = await wrong(line, lines.with(at, spoilt).join("\n"), undefined, at + 1);
    expect([verdict.more, verdict.score > 0], verdict.story).to.eql([0, true]);
  }
}

describe("checking which declaration a name means", () => {
  it("says why a declaration is not the one", async () => {
    const it = await problem(NESTED, PASCAL, "%%tiger S --show none\nlet var a := 1 var a := a\nin a end");
    const lines = ["x at 5:37 -> 3", "y 5 3", "f at 5 means line 3", "h 5 -> 5", "g 6 -> 4", "x 7 -> 2"];
    await it.right("P scopes", lines.join("\n"));
    await spoilEach(it, "P scopes", lines);
    await it.wrong("P scopes", lines.with(0, "x 5 -> 2").join("\n"), /a nearer declaration hides it/, 1);
    await it.wrong("P scopes", lines.with(5, "x 7 -> 3").join("\n"), /its scope has ended/, 6);
    await it.wrong("P scopes", lines.slice(1).join("\n"), /no line for the x at 5:37/);
    await it.wrong("S scopes", "a 2 -> 2\na 3 -> 2:20", /give the column/, 1);
    await it.wrong("S scopes", "a 2 -> 2:20\na 3 -> 2:20", /has not begun/, 1);
    const pascal = ["x 5 -> 4", "y 5 -> 3", "q 6 -> 5", "x 7 -> 2", "p 7 -> 3", "x 7 -> 2"];
    await it.right("Q scopes", pascal.join("\n"));
    await it.wrong("Q scopes", pascal.with(0, "x 5 -> 2").join("\n"), /hides/, 1);
    await it.wrong("Q scopes", pascal.with(3, "x 7 -> 4").join("\n"), /has ended/, 4);
  });

  it("agrees with the innermost-declaration rule on random nests", async () => {
    for (const [, random] of seeds(10)) {
      const lines = ["%%tiger P --show none"];
      const uses: [string, number, number][] = [];
      const nest = (visible: Record<string, number>, depth: number) => {
        const name = random.pick(["a", "b", "c"]);
        const inner = { ...visible, [name]: lines.push(`let var ${name} := 0 in`) };
        for (let left = 3; left > 0; left--) {
          const used = random.pick(Object.keys(inner));
          if (depth > 0 && random.chance(0.5)) nest(inner, depth - 1);
          else uses.push([used, lines.push(`${used};`), inner[used]]);
        }
        lines.push("0 end;");
      };
      nest({}, 3);
      const { right, wrong } = await problem(lines.join("\n").slice(0, -1));
      const answer = random.shuffled(uses).map((use) => use.join(" "));
      await right("P scopes", answer.join("\n"));
      const at = random.between(0, answer.length - 1);
      await wrong(
        "P scopes",
        answer
          .with(
            at,
            answer[at].replace(/\d+$/, (line) => (line === "2" ? "3" : "2")),
          )
          .join("\n"),
        undefined,
        at + 1,
      );
    }
  });

  it("follows the calculator's scoping", async () => {
    const { right, wrong, check, own } = await problem("%%calc C --show none\nx = 1\nf(y) = x + y\ng(x) = f(0)\ng(5)");
    await own("C scopes --steps");
    await right("C scopes", "y: f\nx from g(5)");
    await right("C scopes --scoping static", "2. y in f from f\n1. x in f from global");
    await wrong("C scopes", "x from global\ny from f", /meets another x first/, 1);
    await wrong("C scopes --scoping static", "y from f\nx from g", /static scoping/, 2);
    await wrong("C scopes", "x from f\ny from f", /has no x/, 1);
    const { template } = await check("C scopes --template", "");
    await right("C scopes", template.replace(/x in f from/, "$& g").replace(/y in f from/, "$& f"));
  });

  it("gives the own text of Pascal's views full marks", async () => {
    for (const { text } of Object.values(PROGRAMS)) {
      const { own } = await problem(`%%pascal Q --show none\n${text}`);
      for (const view of ["scopes", "environments"]) await own(`Q ${view}`);
    }
  });
});

describe("checking frames", () => {
  it("marks each offset and each count of hops, in any order", async () => {
    const it = await problem(NESTED, PASCAL);
    const functions = [
      ["function f", "x: -12", "y = -16", "calls g: hops 0"],
      ["function g", "calls h: hops 0"],
      ["function h", "uses x: hops 2, offset -12", "uses y: offset -16, hops 2", "calls f: hops 3"],
      ["main", "x: register"],
    ];
    for (const [, random] of seeds(2)) {
      const lines = random.shuffled(functions).flatMap(([heading, ...rest]) => [heading, ...random.shuffled(rest)]);
      await it.right("P frames", lines.join("\n"));
      await spoilEach(it, "P frames", lines);
    }
    await it.wrong(
      "P frames --function f",
      "x: register\ny: -16\ncalls g: 0",
      /must live in the frame: h uses it in line 5/,
      1,
    );
    await it.wrong("P frames --function f", "x: -8\ny: -16\ncalls g: 0", /static link/, 1);
    await it.wrong("P frames", functions.slice(1).flat().join("\n"), /no answer for function f/);
    const pascal = ["in p", "x: (6, 2)", "ρ(y) = (5, 2)", "in main", "x 5 1", "v: (6, 1)", "z: (15, 1)"];
    await it.wrong("Q environments", pascal.with(6, "z: (7, 1)").join("\n"), /after all the cells of v/, 7);
    const { entries } = (await it.run("%show Q environments")).views.environments[0];
    pascal[6] = `z: (${entries[2].offset}, 1)`;
    await it.right("Q frames", pascal.join("\n"));
    await spoilEach(it, "Q environments", pascal);
  });
});

describe("checking 68000 code", () => {
  it("takes the translator's code however it is spaced, and says what it does at the first slip", async () => {
    const { right, wrong } = await problem("%%expr E --show none\n4-3");
    const lines = ["move.w #4, d0", "MOVE D0,-(sp) ; push", "MOVE  #3,D0", "SUB (SP)+,D0", "NEG D0"];
    await right("E m68k", `* 4-3\n${lines.join("\n")}`);
    expect((await wrong("E m68k", lines.slice(0, 4).join("\n"), /stops too soon.*mend the sign/)).score).to.equal(0.8);
    await wrong("E m68k", lines.toSpliced(1, 1).join("\n"), /keep its left operand safe/, 2);
    await wrong("E m68k", [...lines, "NEG D0"].join("\n"), /complete before this line/, 6);
    await wrong("E m68k", "MOVE #1,D0", /loads 4 into D0/, 1);
    await right("E m68k --variant register-stack", "MOVE #4,D0\nMOVE #3,D1\nSUB D1,D0");
  });

  it("takes what the view prints, with variables that are spelt like registers", async () => {
    const { own } = await problem("%%expr E --show none\nd1 = -8/2\nd1*(x+sp)");
    for (const variant of ["stack", "register-stack", "peephole"]) await own(`E m68k --variant ${variant}`);
  });
});

describe("checking Sethi-Ullman numbers", () => {
  it("takes the tree or its subexpressions, and locates any one wrong number", async () => {
    for (const [seed, random] of seeds(15)) {
      const rows: string[] = [];
      const draw = (depth: number, isLeft: boolean): [string, number] => {
        if (depth === 0) return [random.pick(["a", "b", "c", "7"]), Number(isLeft)];
        const [[left, l], [right, r]] = [draw(depth - 1, true), draw(random.between(0, depth - 1), false)];
        const [text, need] = [`(${left} ${random.pick([..."+-*"])} ${right})`, l === r ? l + 1 : Math.max(l, r)];
        rows.push(`${text} = ${need}`);
        return [text, need];
      };
      const { right, wrong, shown, check, own } = await problem(`%%expr E --show none\n${draw(3, true)[0]}`);
      await own(`E sethi-ullman ${seed % 2 ? "--steps" : ""}`);
      const lines = random.shuffled([...new Set(rows)]);
      await right("E sethi-ullman", lines.join("\n"));
      await wrong("E sethi-ullman", lines.with(0, lines[0].replace(/\d$/, "9")).join("\n"), /does not need 9/, 1);
      const tree = (await shown("E sethi-ullman")).split("\n\n")[1].split("\n");
      const at = random.between(0, tree.length - 1);
      await wrong("E sethi-ullman", tree.with(at, tree[at].replace(/\d$/, "9")).join("\n"), /does not need 9/, at + 1);
      const { template } = await check("E sethi-ullman --template", "");
      expect(template.split("\n").slice(1)).to.eql(tree.map((line) => line.replace(/\d$/, "?")));
    }
  });
});

describe("checking what survives in a heap", () => {
  it("explains by the manager's own rule", async () => {
    const { right, wrong } = await problem(
      "%%heap H --manager mark-sweep\np = new A\np.next = new B\nq = new C\nq.next = q\nq = nil\ncollect",
    );
    for (const text of ["{B, A}", "kept: A and B\nfreed: C", "freed: C"]) await right("H heap", text);
    await wrong("H heap", "A", /B survives too: it can be reached, as p.next/);
    await wrong("H heap", "A B\nC", /no root reaches it at the collection in line 7/, 2);
    await wrong("H survivors --manager refcount", "A B", /its count never drops to 0/);
    await wrong("H heap", "none", /A survives too/);
  });

  it("agrees with reachability on random heaps, under both collectors", async () => {
    for (const [seed, random] of seeds(12)) {
      const names = [..."ABCDEF"];
      const next = Object.fromEntries(names.map((name) => [name, random.pick(names)]));
      const roots = random.shuffled(names).slice(0, 2);
      const script = [
        ...names.map((it) => `p${it} = new ${it}`),
        ...names.map((it) => `p${it}.next = p${next[it]}`),
        ...names.filter((it) => !roots.includes(it)).map((it) => `p${it} = nil`),
      ];
      const kept = new Set(roots);
      for (const name of kept) kept.add(next[name]);
      const { right, wrong, own } = await problem(
        `%%heap H --manager ${seed % 2 ? "copying" : "mark-sweep"}\n${script.join("\n")}\ncollect`,
      );
      await own(`H heap ${seed % 3 ? "" : "--steps"}`);
      await right("H heap", [...kept].join(", "));
      const name = random.pick(names);
      if (!kept.delete(name)) kept.add(name);
      await wrong("H heap", [...kept].join(" "), new RegExp(`^${name} ${kept.has(name) ? "does not" : "survives"}`));
    }
  });
});

const SQUARE = "main: li $v0, 5\nsyscall\nmul $a0, $v0, $v0\nli $v0, 1\nsyscall\njr $ra";

describe("checking predicted output", () => {
  const CELLS = {
    '%%tiger R --input 7\n(print(getchar()); print("\\n# x\\n"))': "7\n# x",
    [`%%mips R --input 7\n${SQUARE}`]: "49",
    "%%pcode R\nldc 4; prin; stp": "4",
    "%%pascal R\nbegin writeln(1:4, 2:4) end.": "1 2",
    "%%pl0 R\nwrite 3.": "3",
    "%%calc R\nx = 2\nx * x": "4",
    "%%expr R\n2 + 3": "5",
    "%%tiger R\n1": "(nothing)",
  };

  it("works for every magic that runs, and takes all that the view prints", async () => {
    for (const [cell, output] of Object.entries(CELLS)) {
      const { right, wrong, run } = await problem(cell);
      const { stdout, text } = await run("%show R run");
      for (const answer of [output, stdout + text.run]) await right("R run", answer);
      await wrong("R run", "8", /prints (something else|nothing)/, 1);
    }
  });

  it("locates any one wrong value, gives credit for the rest, and does not tell the value", async () => {
    const { right, wrong } = await problem(
      '%%tiger R\nfor i := 1 to 6 do (printi(i); print(" "); printi(1000 + i * i); print("\\n"))',
    );
    const lines = [1, 2, 3, 4, 5, 6].map((i) => `${i}   ${1000 + i * i}`);
    await right("R output", lines.join("\n\n"));
    for (const at of lines.keys()) {
      const verdict = await wrong("R run", lines.with(at, `${at + 1} 0`).join("\n"), /something else/, at + 1);
      expect([verdict.score, verdict.mistakes[0].column, /10\d\d/.test(verdict.text)]).to.eql([0.9, 3, false]);
    }
    await wrong("R run", lines.slice(0, 3).join("\n"), /more lines/, 3);
    await wrong("R run", lines.join(" "), /ends its line before/, 1);
  });

  it("leaves a stopped machine where it stands, and refuses an endless problem", async () => {
    const { right, run } = await problem(
      `%%mips M --input 7 --at 4\n${SQUARE}`,
      "%%tiger L --show none\nwhile 1 do ()",
    );
    await right("M run", "49");
    expect((await run(`%%check M run\n${SQUARE}`)).text.check).to.contain("marked by the check program");
    expect((await run("%show M --forward 1")).views.run.instructions).to.equal(3);
    expect((await run("%%check L run --max-steps 1000\n1")).diagnostics[0].code).to.equal("step-limit");
  });
});

describe("checking a program", () => {
  const TESTS = "--input 0 --input 2 --input 5";

  it("runs each input, and gives the first that fails", async () => {
    const { right, wrong } = await problem(`%%mips M --secret --show none\n${SQUARE}`);
    await right(`M program ${TESTS}`, SQUARE.replace("mul $a0, $v0, $v0", "move $t3, $v0\nmult $t3, $t3\nmflo $a0"));
    const doubled = await wrong(
      `M program ${TESTS}`,
      SQUARE.replace("mul", "add"),
      /On the input 5, your program prints 10, where it should print 25/,
    );
    expect(doubled.score).to.equal(0.66);
    await wrong(`M program ${TESTS}`, "main: nop\nlw $t0, 0($zero)", /input 0, your program fails/, 2);
    await wrong(`M program ${TESTS}`, "main: nop\nfrob $t0", /frob/, 2);
    await wrong(`M program ${TESTS} --max-steps 5000`, "main: b main", /not ended after 5,000 instructions/, 1);
    await wrong(`M program ${TESTS}`, "main: li $v0, 1\nsyscall\nb main", /input 0, your program prints 1111/);
  });

  it("takes a translation by hand, and the compiler's own", async () => {
    const tiger = 'let var c := getchar() in printi(ord(c) - ord("0")) end';
    const { right, wrong, shown } = await problem(
      `%%tiger T --show none\n${tiger}`,
      "%%pl0 P --show none\nvar n; begin read n; write n * n end.",
    );
    await right(`T asm ${TESTS}`, await shown("T asm"));
    await right(`T asm ${TESTS}`, SQUARE.replace("mul $a0, $v0, $v0", "move $a0, $v0"));
    await right(`T program ${TESTS}`, "print(getchar())");
    await wrong(`T program ${TESTS}`, "(flush();\nprint(1))", /string/, 2);
    await wrong(`T program ${TESTS}`, "while 1 do ()", /not ended after 5,000,000/, 1);
    await right(`P pcode ${TESTS}`, await shown("P pcode"));
    await right(`P pcode ${TESTS}`, "read; dpl i; mul i; prin; stp");
    await wrong(`P pcode ${TESTS}`, "read; dpl i; add i; prin; stp", /input 5/);
  });

  it("agrees with arithmetic on which random programs are the same", async () => {
    const { check } = await problem("%%pcode P --show none\nread; ldc 2; mul; ldc 6; add; prin; stp");
    for (const [, random] of seeds(12)) {
      const [add, times] = [random.between(2, 3), random.between(2, 3)];
      const { score } = await check(`P program ${TESTS}`, `ldc ${times}; ldc ${add}; read; add; mul; prin; stp`);
      const passes = [0, 2, 5].filter((n) => times * (add + n) === 2 * n + 6).length;
      expect(score).to.equal(Math.floor((100 * passes) / 3) / 100);
    }
  });

  it("blames the problem for a reference that fails or prints nothing", async () => {
    const { run } = await problem(
      "%%tiger Z --show none\nprinti(1 / (ord(getchar()) - 48))",
      "%%tiger N --show none\n1",
    );
    for (const name of ["Z", "N"])
      expect((await run(`%%check ${name} program ${TESTS}\n1`)).diagnostics[0].code).to.equal("bad-reference");
  });
});
