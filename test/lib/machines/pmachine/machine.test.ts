import { expect } from "chai";
import { INSTRUCTIONS } from "../../../../lib/machines/pmachine/instructions.js";
import { runCell } from "../../../support/cells.js";

const FACTORIAL = ` 0     ssp 6; sep 7; ujp 27
 3     ssp 6; sep 9; ujp 6
 6     lda 0 5; ind i; ldc i 1; leq i; fjp 15; lda 0 0; ldc i 1; sto i; ujp 26
15     lda 0 0; lda 0 5; ind i; mst 1; lda 0 5; ind i; ldc i 1; sub i; cup 1 3; mul i; sto i
26     retf
27     lda 0 5; mst 0; ldc i 3; cup 1 3; sto i; stp`;

describe("the P-machine", () => {
  it("runs the course's assignment", async () => {
    const { views } = await runCell(
      "%%pcode --show stack\nssp 8; ldc i 3; sro i 6; ldc i 4; sro i 7\nlda 0 5; lda 0 6; ind i; lda 0 6; ind i; lda 0 7; ind i; mul i; add i; sto i; stp",
    );
    expect(views.stack.stack.slice(5)).to.eql([15, 3, 4]);
  });

  it("runs the course's recursion in 62 steps", async () => {
    const { views, messages } = await runCell(`%%pcode --show listing,run,stack,trace\n${FACTORIAL}`);
    expect([
      messages,
      views.listing.length,
      views.run.instructions,
      views.trace.length,
      views.stack.stack[5],
      views.stack.registers.SP,
    ]).to.eql(["", 33, 62, 62, 6, 5]);
  });

  it("builds the course's three frames", async () => {
    const { frames, stack } = (await runCell(`%%pcode --at @6 --hit 3\n${FACTORIAL}`)).views.stack;
    expect(frames.slice(1).map(({ MP }) => [MP, ...stack.slice(MP + 1, MP + 5)])).to.eql([
      [7, 0, 0, 12, 31],
      [15, 0, 7, 21, 24],
      [23, 0, 15, 29, 24],
    ]);
  });

  it("starts with SP at -1, and overflows a store of 30 cells in the third call", async () => {
    expect((await runCell(`%%pcode --at-step 0 --store 30\n${FACTORIAL}`)).views.stack.registers).to.eql({
      PC: 0,
      SP: -1,
      MP: 0,
      EP: 0,
      NP: 30,
    });
    const { views, diagnostics } = await runCell(`%%pcode --store 30 --show stack\n${FACTORIAL}`);
    expect(views.stack.frames).to.have.length(4);
    expect(diagnostics[0].message).to.match(/^store overflow.*`sep 9` at 4/);
  });

  const PROGRAMS = {
    "ldc i -7; ldc i 2; div i; prin; ldc r 1; ldc r 4; div r; neg r; prin; ldc 7; ldc 4; mod; writeln": "-3 -0.25 3",
    "ldc b true; ldc b 0; or; not; prin; ldc true; ldc true; and; prin": "false true",
    "ldc 1; ldc 2; les; prin; ldc 1; ldc 2; grt i; prin; ldc 2; ldc 2; geq; prin; ldc 2; ldc 2; neq; prin; ldc 2; ldc 2; equ; prin":
      "true false true false true",
    "ssp 7; ldc 4; str i 0 6; lod i 0 6; dpl i; inc i 3; sli i; dec i 1; chk 0 9; ldc 0; pop; prin": "6",
    "ldc -1; ixj Q; ujp B; Q: ujp A; A: ldc 1; prin; B: ldc 2; prin": "2",
    "ldc a 10; ldc 3; ixa 4; prin": "22",
    "ssp 7; lda 0 5; ldc i 2; new; ldo a 5; prin": "98",
    "ssp 8; ldc 1; sro 5; ldc 2; sro 6; lda 0 5; movs 2; sub; prin": "-1",
    "ssp 7; ldc f; sro 5; lda 0 0; sro 6; mstf 0 5; ldc 20; smp 1; cupi 0 5; prin; stp; f: ssp 6; lod 0 5; inc 1; str 0 0; retf":
      "21",
    "read; readln r; trc; add; prin": "5",
    "; GPMachine's way\nldc i 1 ; add nothing\nujp @end\nldc i 2\ndefine @end\nlda i 0 0\nind i\nprin": "1",
  };
  for (const [program, printed] of Object.entries(PROGRAMS)) {
    it(program, async () => {
      const { stdout, messages } = await runCell(`%%pcode --store 100 --input "2 3.5"\n${program}\nstp`);
      expect([messages, stdout.trim().replaceAll("\n", " ")]).to.eql(["", printed]);
    });
  }

  const FAULTS = {
    "ldc i 1; ldc b true; add i": "type-error",
    "ldc r 1.5; fjp 0": "type-error",
    "ldc i 5; chk 1 3": "range-error",
    "ldc 2147483647; inc 1": "range-error",
    "ldc 1; ldc 0; div": "division-by-zero",
    "ldc 1; add": "empty-stack",
    "ldc a 100; ind": "bad-address",
    "ldc nil; inc a 1; ind": "nil-pointer",
    "ujp 70": "bad-jump",
    retp: "bad-return",
    read: "bad-input",
    "ssp 6; sep 90; lda 0 5; ldc 10; new": "store-overflow",
  };
  for (const [program, code] of Object.entries(FAULTS)) {
    it(`stops ${program} with ${code}, and names the instruction`, async () => {
      const { diagnostics, exitCode } = await runCell(`%%pcode --store 100\n${program}; stp`);
      const last = program.split("; ").at(-1)!;
      expect(diagnostics[0]).to.include({ code, line: 2, column: program.length - last.length + 1 });
      expect([diagnostics[0].message.includes(`\`${last}\``), exitCode]).to.eql([true, 1]);
    });
  }

  it("ends endless loops and pushing with a message", async () => {
    expect((await runCell("%%pcode --max-steps 1000\nL: ujp L")).diagnostics[0].code).to.equal("step-limit");
    expect((await runCell("%%pcode\nL: ldc 1; ujp L")).diagnostics[0].code).to.equal("store-overflow");
  });

  it("reports several mistakes in the text at once", async () => {
    const { diagnostics } = await runCell("%%pcode\nlcd i 1\nldc i\nadd b\nujp nowhere\nlod i 1");
    expect(diagnostics.map(({ code }) => code)).to.eql([
      "unknown-instruction",
      "bad-operand",
      "bad-operand",
      "undefined-label",
      "bad-operand",
    ]);
  });

  it("gives a result or a diagnostic for any pair of instructions", async () => {
    const operands = { N: "", T: "", p: " 1", q: " 2", L: " 3", v: " 1", s: ' "x"' };
    const all = Object.entries(INSTRUCTIONS).map(
      ([name, { form }]) => name + Array.from(form, (sign) => operands[sign]).join(""),
    );
    for (const [index, first] of all.entries()) {
      for (const start of ["", "ssp 6; ldc 1; ldc 2.5; ldc 3; ldc 0;"]) {
        const { status, diagnostics } = await runCell(
          `%%pcode --show all --store 40 --max-steps 50\n${start}${first}; ${all[(index * 7 + 3) % all.length]}; stp; stp`,
        );
        expect(status === "error").to.equal(diagnostics.some(({ severity }) => severity === "error"));
      }
    }
  });
});
