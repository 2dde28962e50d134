// Faults, warnings and endless loops, as a student sees them.
import { expect } from "chai";
import { runCell } from "../../../support/cells.js";

/** Lines count from 1 at the magic. `;;` parts them. */
const cell = (body, options = "", host = {}) => runCell(`%%mips ${options}\n${body.replaceAll(" ;; ", "\n")}`, host);
const found = ({ diagnostics }) => diagnostics.map(({ code, line }) => `${code} ${line}`);
const EXIT = "li $v0, 10 ;; syscall";

describe("%%mips: faults", () => {
  const CASES = [
    ["li $t0, 0x7fffffff ;; addi $t0, $t0, 1", "overflow 3", "2147483647 + 1 does not fit", "`addiu`"],
    ["li $t0, 0x10000 ;; mulo $t1, $t0, $t0", "overflow 3", "the product", "`$t0` is 65536"],
    ["li $t0, 7 ;; li $t1, 0 ;; rem $t2, $t0, $t1", "division-by-zero 4", "`$t1` is 0"],
    [
      ".data ;; a: .word 1, 2 ;; .text ;; li $t0, 1 ;; lw $t1, a($t0)",
      "unaligned 6",
      "(`a+1`)",
      "`$t0` is 1",
      "multiplied by 4",
    ],
    ['.data ;; .asciiz "ab" ;; b: .space 8 ;; .text ;; sw $zero, b', "unaligned 6", ".align 2"],
    ['.data ;; s: .asciiz "abcdef" ;; .text ;; lw $t0, s+1', "unaligned 5", "`lb`"],
    ["addi $sp, $sp, -2 ;; sw $ra, ($sp)", "unaligned 3", "`$sp` must move"],
    ["li $t0, 0 ;; lw $t1, 4($t0)", "bad-address 3", "0x00000004", "null pointer"],
    ["li $a0, 5 ;; li $v0, 4 ;; syscall", "bad-address 4", "print_string", "`la`"],
    ["main: sw $zero, main", "bad-address 2", "own code"],
    [
      ".data ;; a: .word 1 ;; .text ;; la $t0, a ;; x: sw $zero, ($t0) ;; addi $t0, $t0, 4 ;; b x",
      "bad-address 6",
      "past the end of `a`",
    ],
    ["x: addiu $sp, $sp, 4 ;; sw $zero, ($sp) ;; b x", "bad-address 3", "popped"],
    [
      "main: jal f ;; f: addi $sp, $sp, -800 ;; sw $ra, ($sp) ;; jal f",
      "stack-overflow 4",
      "64 MB",
      "base case",
      "more calls",
    ],
    ["x: li $a0, 50000000 ;; li $v0, 9 ;; syscall ;; b x", "heap-full 4", "192 MB"],
    ["li $t0, 12 ;; jalr $t0", "wild-jump 3", "0x0000000c"],
    ["li $v0, 99 ;; syscall", "bad-syscall 3", "99"],
    ["teqi $zero, 0", "trap 2", "0 and 0"],
    [".word 0xffffffff", "bad-instruction 2", "0xffffffff"],
  ];
  for (const [body, place, ...words] of CASES) {
    it(`${place}: ${words[0]}`, async () => {
      const result = await cell(body);
      expect(found(result)).to.eql([place]);
      expect([result.status, result.views.run.exitCode]).to.eql(["error", 1]);
      for (const word of words) expect(result.messages).to.include(word);
    });
  }

  it("keep the output so far, and give the chain of calls", async () => {
    const { stdout, messages } = await cell("main: li $v0, 1 ;; syscall ;; jal f ;; f: jal g ;; g: lw $t0, 0");
    expect(stdout).to.equal("1");
    expect(messages).to.match(/cell:5:4: in `g`, called here[^]*cell:4:1: in `f`, called here/);
  });

  it("can be passed over as in SPIM, with one warning", async () => {
    const result = await cell(
      `li $t0, 2 ;; x: lw $a0, 0 ;; addi $t0, $t0, -1 ;; bnez $t0, x ;; ${EXIT}`,
      "--on-fault continue",
    );
    expect(result.stdout).to.equal("  Exception 7  [Bad data address]  occurred and ignored\n".repeat(2));
    expect([result.status, found(result)]).to.eql(["ok", ["bad-address 3"]]);
  });

  it("do not include running off the end", async () => {
    const result = await cell("nop ;; nop");
    expect([result.status, found(result), result.views.run]).to.eql([
      "ok",
      ["ran-off-end 3"],
      { exitCode: 0, instructions: 2 },
    ]);
  });
});

describe("%%mips: an endless loop", () => {
  const stopped = (body) => cell(body, "--max-steps 400000 --no-checks");

  it("is named, with the test that never ends it", async () => {
    const result = await stopped("li $t1, 9 ;; loop: bge $t0, $t1, out ;; addi $t2, $t2, 1 ;; j loop ;; out:");
    expect([found(result), result.views.run.instructions]).to.eql([["step-limit 5"], 400_000]);
    expect(result.messages).to.include("400,000 instructions, in the loop `loop` on lines 3 to 5");
    expect(result.messages).to.include("line 3 tests `$t0`, which stays 0").and.include("--max-steps");
  });

  it("is the outer one, not a loop that it holds or calls", async () => {
    const inner = (name) => `li $t0, 50 ;; ${name}: addi $t0, $t0, -1 ;; bnez $t0, ${name}`;
    const { messages } = await stopped(`f: ${inner("a")} ;; jr $ra ;; main: ${inner("b")} ;; jal f ;; j main`);
    expect(messages).to.include("the loop `main` on lines 6 to 10");
  });

  it("may be made of calls", async () => {
    expect((await stopped("again: nop ;; jal again")).messages).to.include("in calls to `again` that never return");
  });

  it("may come of a lost return address", async () => {
    const { messages } = await stopped("main: jal f ;; nop ;; f: jal g ;; nop ;; jr $ra ;; g: jr $ra");
    expect(messages).to.include("on lines 5 to 6").and.include("overwritten `$ra`");
  });
});

describe("%%mips: the checks", () => {
  const MAIN = `main: jal f ;; ${EXIT}`;
  const WRONG = [
    [`li $t0, 3 ;; x: add $t1, $t1, $t0 ;; addi $t0, $t0, -1 ;; bnez $t0, x ;; ${EXIT}`, "unwritten-register 3"],
    [`li $t0, 7 ;; li $t1, 0 ;; div $t0, $t1 ;; mflo $t2 ;; ${EXIT}`, "zero-divisor 4"],
    [`mflo $t0 ;; ${EXIT}`, "unwritten-register 2"],
    [`add.d $f0, $f2, $f2 ;; ${EXIT}`, "unwritten-register 2"],
    [`li $v0, 2 ;; syscall ;; ${EXIT}`, "unwritten-register 3"],
    [`sw $t0, -4($sp) ;; lw $t1, -4($sp) ;; move $a0, $t1 ;; ${EXIT}`, "unwritten-register 4"],
    [`.data ;; x: .word 0 ;; .text ;; sw $t0, x ;; ${EXIT}`, "unwritten-register 5"],
    [`sw $zero, -4($sp) ;; lw $t0, -8($sp) ;; addi $t0, $t0, 1 ;; ${EXIT}`, "unwritten-memory 3"],
    [`.data ;; x: .space 8 ;; .text ;; lw $t0, x ;; ${EXIT}`, "unwritten-memory 5"],
    [`.data ;; x: .word 1 ;; .text ;; lw $t0, x+4 ;; ${EXIT}`, "unwritten-memory 5"],
    [`li $a0, 8 ;; li $v0, 9 ;; syscall ;; lb $t0, 1($v0) ;; ${EXIT}`, "unwritten-memory 5"],
    [`main: li $t0, 1 ;; jal f ;; move $a0, $t0 ;; move $a1, $t0 ;; ${EXIT} ;; f: jr $ra`, "temporary-across-call 4"],
    [
      `main: li $a0, 1 ;; jal f ;; li $v0, 1 ;; syscall ;; ${EXIT} ;; f: li $a0, 2 ;; jr $ra`,
      "temporary-across-call 5",
    ],
    [`${MAIN} ;; f: move $s1, $ra ;; jr $ra`, "saved-not-restored 6"],
    [
      `${MAIN} ;; f: sw $ra, -4($sp) ;; jal g ;; lw $ra, -4($sp) ;; jr $ra ;; g: li $s0, 1 ;; jr $ra`,
      "saved-not-restored 10",
    ],
    [`${MAIN} ;; f: li.d $f20, 0.1 ;; jr $ra`, "saved-not-restored 6"],
    [`${MAIN} ;; f: addi $sp, $sp, -8 ;; addi $sp, $sp, 4 ;; jr $ra`, "sp-not-restored 7"],
    [
      `${MAIN} ;; f: sw $ra, -4($gp) ;; jal g ;; lw $ra, -4($gp) ;; jr $ra ;; g: addi $sp, $sp, -4 ;; jr $ra`,
      "sp-not-restored 10",
    ],
    [`${MAIN} ;; f: addi $ra, $ra, 0 ;; la $ra, out ;; jr $ra ;; out: ${EXIT}`, "ra-not-restored 7"],
  ];
  it("give one warning for each mistake, at its line", async () => {
    for (const [body, place] of WRONG) {
      const result = await cell(body);
      expect([result.status, ...found(result)], body).to.eql(["ok", place]);
    }
  });

  const RIGHT = [
    `${MAIN} ;; f: addi $sp, $sp, -12 ;; sw $s0, ($sp) ;; s.d $f20, 4($sp) ;; li $s0, 1 ;; lw $s0, ($sp) ;; l.d $f20, 4($sp) ;; addi $sp, $sp, 12 ;; jr $ra`,
    `main: li $t0, 1 ;; sw $t0, -4($sp) ;; jal f ;; lw $t0, -4($sp) ;; add $a0, $t0, $v0 ;; ${EXIT} ;; f: li $v0, 1 ;; jr $ra`,
    `xor $t0, $t0, $t0 ;; and $t1, $t1, $zero ;; add $t2, $t0, $t1 ;; ${EXIT}`,
    `.data ;; b: .space 9 ;; .text ;; la $a0, b ;; li $a1, 9 ;; li $v0, 8 ;; syscall ;; lb $t0, b ;; lw $t0, b ;; ${EXIT}`,
    `.data ;; x: .word 0:4 ;; .text ;; ulw $t0, x+1 ;; move $t1, $t0 ;; ${EXIT}`,
    `.data ;; x: .word 0:5000 ;; .text ;; sb $zero, x+9000 ;; lw $t0, x+9004 ;; lw $t0, x+19996 ;; ${EXIT}`,
    "main: li $s0, 1 ;; jr $ra",
    `${MAIN} ;; f: move $t9, $ra ;; jal next ;; next: move $ra, $t9 ;; jr $ra`,
    `${MAIN} ;; f: la $t0, g ;; jr $t0 ;; g: jr $ra`,
  ];
  it("leave a right program alone", async () => {
    for (const body of RIGHT) expect(found(await cell(body)), body).to.eql([]);
    const delayed = `main: jal f ;; li $t0, 1 ;; ${EXIT} ;; f: sub $sp, $sp, $t0 ;; jr $ra ;; addi $sp, $sp, 1`;
    expect(found(await cell(delayed, "--delayed-branches"))).to.eql([]);
  });

  it("do not repeat the fault of a pseudo-instruction that divides by zero", async () => {
    const result = await cell(`li $t0, 7 ;; li $t1, 0 ;; rem $t2, $t0, $t1 ;; ${EXIT}`, "--on-fault continue");
    expect(found(result)).to.eql(["division-by-zero 4"]);
  });

  it("tell a missing exit from a lost return address", async () => {
    const said = async (body) => (await cell(body, "--max-steps 100")).messages;
    expect(await said("main: jal f ;; nop ;; f: jr $ra")).to.include("`main` seems to run on into `f`");
    expect(await said("main: jal f ;; j out ;; f: jr $ra ;; out: jr $ra")).not.to.include("run on into");
  });

  it("ask for a nop in a last delay slot that is empty", async () => {
    expect((await cell("main: jr $ra", "--delayed-branches")).messages).to.include("put a `nop` there");
  });

  it("watch the start of a run in a notebook, and say when they stop", async () => {
    const late = `li $t0, 200000 ;; x: addi $t0, $t0, -1 ;; bnez $t0, x ;; move $a0, $t5 ;; ${EXIT}`;
    const byDefault = await cell(late);
    expect([found(byDefault), byDefault.views.run.checked]).to.eql([[], 300_000]);
    expect(byDefault.text.run).to.include("stopped watching after 300,000");
    expect(found(await cell(late, "--checks"))).to.eql(["unwritten-register 5"]);
    expect(found(await cell(WRONG[1][0], "--no-checks"))).to.eql([]);
    expect(found(await cell(WRONG[1][0], "", { inNotebook: false }))).to.eql([]);
  });
});
