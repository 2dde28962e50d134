import { expect } from "chai";
import { load, run } from "./support.js";

const a0 = (text, options = {}) => run(text, options).machine.register("$a0");
const call = (service) => `\nli $v0, ${service}\nsyscall\n`;
const MARS = { dialect: "mars" };

describe("MIPS: the machine", () => {
  it("starts as each simulator does", () => {
    const start = (options) => {
      const { machine } = load("main: nop", options);
      return [machine.pc, ...["$gp", "$sp", "$ra", "$a0"].map((name) => machine.register(name))];
    };
    expect(start({})).to.eql([0x400024, 0x10008000, 0x7fffeffc, 0x400018, 1]);
    expect(start(MARS)).to.eql([0x400000, 0x10008000, 0x7fffeffc, 0, 0]);
    const sbrk = `li $a0, 5${call(9)}move $t0, $v0${call(9)}sub $a1, $v0, $t0\nmove $a0, $t0`;
    expect([a0(sbrk), a0(sbrk, MARS), run(sbrk).machine.register("$a1")]).to.eql([0x10020000, 0x10040000, 8]);
  });

  it("says how a run ended", () => {
    expect(run("main: jr $ra").outcome).to.eql({ kind: "exited", exitCode: 0, ranOffEnd: false, instructions: 1 });
    expect(run(`li $a0, 3${call(17)}nop`).outcome).to.eql({
      kind: "exited",
      exitCode: 3,
      ranOffEnd: false,
      instructions: 3,
    });
    expect(run("b end\nnop\nend:").outcome).to.include({ kind: "exited", ranOffEnd: true, instructions: 1 });
    expect(run("main: jr $ra", MARS).outcome.fault).to.include({ kind: "wild-jump", target: 0 });
    expect(run("nop\nbreak 5").outcome.fault).to.include({ kind: "break", code: 5, pc: 0x400028 });
    expect(run(`nop${call(10)}`, { maxSteps: 3 }).outcome.kind).to.equal("exited");
    expect(run(`nop${call(10)}`, { maxSteps: 2 }).outcome.fault.kind).to.equal("step-limit");
  });

  it("stops at addresses and goes on", () => {
    const { machine, program } = load("main: li $t0, 3\nloop: addi $t0, $t0, -1\nbnez $t0, loop\njr $ra");
    const at = new Set([program.labels.get("main")!, program.labels.get("loop")!]);
    const seen: number[] = [];
    while (machine.run({ at }).kind === "stopped") seen.push(machine.register("$t0"));
    expect(seen).to.eql([0, 3, 2, 1]);
    expect([machine.word(0), machine.word(0x10010002), machine.word(0x7f000000)]).to.eql([undefined, undefined, 0]);
  });

  it("knows both ends of a long chain of calls", () => {
    const text = "main: li $a0, 5000\njal f\nf: addi $a0, $a0, -1\nteq $a0, $zero\njal f";
    const depths = run(text)
      .machine.calls()
      .map(({ depth }) => depth);
    expect([depths[0], depths[1], depths.at(-2), depths.at(-1)]).to.eql([4999, 4998, 1, 0]);
  });

  it("executes delay slots by option", () => {
    const text =
      "main: li $a0, 0\njal f\naddi $a0, $a0, 1\nb end\naddi $a0, $a0, 10\nf: jr $ra\naddi $a0, $a0, 100\nend: nop";
    expect([a0(text), a0(text, { delayedBranches: true })]).to.eql([1, 111]);
    const likely = (value) =>
      a0(`li $a0, 0\nli $t0, ${value}\nbgtzl $t0, x\nli $a0, 7\nx: nop`, { delayedBranches: true });
    expect([likely(1), likely(0)]).to.eql([7, 0]);
  });

  it("is right where SPIM 8.0 is wrong", () => {
    const round = (value) => a0(`li.s $f0, ${value}\nround.w.s $f0, $f0\nmfc1 $a0, $f0`);
    expect([2.5, 3.5, 2.7, -2.7, -2.5].map(round)).to.eql([2, 4, 3, -3, -2]);
    expect(a0("li.s $f1, 1.0\nc.lt.s 3, $f0, $f1\nli $a0, 1\nbc1t 3, x\nli $a0, 0\nx:")).to.equal(1);
    expect(a0("li $a0, 0\nsc $a0, -4($sp)")).to.equal(1);
    expect(a0("li $t0, -1\nsub $a0, $t0, 0x80000000")).to.equal(2 ** 31 - 1);
  });

  it("follows each simulator where the architecture leaves the result open", () => {
    const divide = "li $t0, 0x80000000\nli $t1, -1\nmtlo $t1\ndiv $t0, $t1\nmflo $a0";
    expect([a0(divide), a0(divide, MARS)]).to.eql([-1, -(2 ** 31)]);
    const convert = "li.s $f0, 3e10\ncvt.w.s $f0, $f0\nmfc1 $a0, $f0";
    expect([a0(convert), a0(convert, MARS)]).to.eql([-(2 ** 31), 2 ** 31 - 1]);
  });

  it("computes the second release's instructions", () => {
    const of = (text) => a0(`li $t0, 0x1234abcd\nli $a0, -1\n${text}`) >>> 0;
    const texts = [
      "seb $a0, $t0",
      "seh $a0, $t0",
      "wsbh $a0, $t0",
      "rotr $a0, $t0, 8",
      "ext $a0, $t0, 12, 8",
      "ins $a0, $t0, 4, 8",
    ];
    expect(texts.map(of)).to.eql([0xffffffcd, 0xffffabcd, 0x3412cdab, 0xcd1234ab, 0x4a, 0xfffffcdf]);
  });
});

describe("MIPS: system calls", () => {
  const printed = (kind, values, options) =>
    values.map((value) => run(`li.${kind} $f12, ${value}${call(kind === "s" ? 2 : 3)}`, options).stdout).join(" ");

  it("print floating-point numbers as C does, and as Java does", () => {
    const singles = [1, 0.1, 1e10, 1e-10, 2 ** -9, "-0.0", "1e99"];
    expect(printed("s", singles, {})).to.equal(
      "1.00000000 0.10000000 10000000000.00000000 0.00000000 0.00195312 -0.00000000 inf",
    );
    expect(printed("s", singles, MARS)).to.equal("1.0 0.1 1.0E10 1.0E-10 0.001953125 -0.0 Infinity");
    const doubles = [1, 0.1, 1e21, 12345678.5, 0, 100, 1e-5];
    expect(printed("d", doubles, {})).to.equal("1 0.100000000000000006 1e+21 12345678.5 0 100 1.00000000000000008e-05");
    expect(printed("d", doubles, MARS)).to.equal("1.0 0.1 1.0E21 1.23456785E7 0.0 100.0 1.0E-5");
  });

  it("print in hexadecimal, in binary and unsigned", () => {
    expect(run(`li $a0, -2${call(34)}${call(35)}${call(36)}`).stdout).to.equal(
      `0xfffffffe${"1".repeat(31)}04294967294`,
    );
  });

  it("read as each simulator does", () => {
    const echo = (read, times, input, options) => {
      const { stdout, outcome } = run(`.data\nb: .space 9\n.text\n${`${read}li $a0, '|'${call(11)}`.repeat(times)}`, {
        ...options,
        input,
      });
      return stdout + (outcome.fault?.kind ?? "");
    };
    const both = (...args: [string, number, string]) => [echo(...args, {}), echo(...args, MARS)];
    expect(both(`${call(5)}move $a0, $v0${call(1)}`, 4, " 12 \r\n7x\nabc\n")).to.eql(["12|7|0|0|", "12|bad-input"]);
    expect(both(`la $a0, b\nli $a1, 4${call(8)}${call(4)}`, 3, "abcdef\ng")).to.eql(["abc|def|\n|", "abc|g\n||"]);
    expect(both(`${call(12)}move $a0, $v0${call(11)}`, 3, "ab\ncd\nef\n")).to.eql(["a|b|\n|", "a|c|e|"]);
    expect(both(`${call(7)}mov.d $f12, $f0${call(3)}`, 2, "-2.5e1\n.5\n")).to.eql(["-25|0.5|", "-25.0|0.5|"]);
  });

  it("draw the random numbers that java.util.Random draws", () => {
    const seeded = `li $a0, 0\nli $a1, 42${call(40)}`;
    expect(a0(`${seeded}${call(41)}`)).to.equal(-1170105035);
    expect(run(`${seeded}${`li $a0, 0\nli $a1, 10${call(42)}${call(1)}`.repeat(5)}`).stdout).to.equal("03840");
    expect(run(`${seeded}${call(44)}mov.d $f12, $f0${call(3)}`, MARS).stdout).to.equal("0.7275636800328681");
    expect(run(`${seeded}${call(43)}mov.s $f12, $f0${call(2)}`, MARS).stdout).to.equal("0.7275637");
    const unseeded = (seed) => a0(call(41), { seed });
    expect([unseeded(1) === unseeded(1), unseeded(1) === unseeded(2)]).to.eql([true, false]);
    expect(run(`li $a1, 0${call(42)}`).outcome.fault.kind).to.equal("bad-argument");
  });

  it("tell the time by the instruction count, and sleep without waiting", () => {
    const spin = "li $t0, 150000\nx: addi $t0, $t0, -1\nbnez $t0, x\n";
    expect(a0(`${spin}li $a0, 60000${call(32)}li $a1, 500${call(31)}${call(33)}${call(30)}`)).to.equal(
      3 + 60_000 + 500,
    );
  });

  it("use descriptors 0 to 2 for the console", () => {
    const text = `.data\nb: .space 9\n.text\nli $a0, 0\nla $a1, b\nli $a2, 9${call(14)}move $a2, $v0\nli $a0, 1${call(15)}li $a0, 7${call(15)}`;
    const { stdout, machine } = run(text, { input: "hi\nthere\n" });
    expect([stdout, machine.register("$v0")]).to.eql(["hi\n", -1]);
  });

  it("keep descriptor 2 out of standard output", () => {
    const events: string[] = [];
    const console = {
      write: (bytes) => events.push(`out ${Buffer.from(bytes).toString()}`),
      writeError: (text) => events.push(`error ${text}`),
    };
    run(`.data\nb: .ascii "é"\n.text\n${call(1)}li $a0, 2\nla $a1, b\nli $a2, 2${call(15)}`, { console });
    expect(events).to.eql(["out 1", "error é"]);
  });

  it("flush output before they wait for input, and while the program runs", () => {
    const events: string[] = [];
    const console = {
      write: (bytes) => void events.push(String(Buffer.from(bytes))),
      read: () => (events.push("read"), null),
    };
    const spin = "li $t0, 2000000\nx: addi $t0, $t0, -1\nbnez $t0, x\n";
    run(`li $a0, 1${call(1)}${call(5)}${call(1)}${spin}${call(1)}`, { console });
    expect(events).to.eql(["1", "read", "1", "1"]);
  });
});
