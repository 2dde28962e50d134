// A key of ten varied questions, and a class's answers to it: each student's in their own order and with their own slips.
import { Random } from "../../lib/teaching/random.js";
import { notebookOf } from "./jupyter.js";

const SUM = `main: li $v0, 5
      syscall
      li $a0, 0
loop: add $a0, $a0, $v0
      addi $v0, $v0, -1
      bgtz $v0, loop
      li $v0, 1
      syscall
      jr $ra`;

const LOOP = "a := 0\nL: b := a + 1\nc := c + b\na := b * 2\nif a < 10 goto L\nreturn c";

/** `slip` spoils the right answer. A `listed` one may have its lines in any order. */
export const QUESTIONS = [
  {
    problem: "%%grammar G --show none\nE -> T X\nX -> + T X | eps\nT -> id | ( E )",
    check: "G follow",
    answer: "E: $ )\nX: $ )\nT: + $ )",
    slip: ["T: + $", "T: $"],
    listed: true,
  },
  { check: "G first", answer: "E: id (\nX: + eps\nT: id (", slip: [" eps", ""], listed: true },
  {
    problem: `%%tac T --registers 2 --show none\n${LOOP}`,
    check: "T liveness",
    answer: "1 | c | a c\n2 | a c | b c\n3 | b c | b c\n4 | b c | a c\n5 | a c | a c\n6 | c |",
    slip: ["5 | a c | a c", "5 | a c | c"],
    listed: true,
  },
  { check: "T colouring", answer: "a: red\nb: red\nc: blue", slip: ["b: red", "b: blue"], listed: true },
  {
    problem: "%%ir I --show tree\nMOVE(MEM(+(MEM(+(fp, 20)), *(TEMP i, 4))), MEM(+(fp, 12)))",
    check: "I tiles",
    answer: "MOVE(MEM(e), e)\n+(e, e)\nMEM(+(e, c))\n*(e, 2^k)\nMEM(+(e, c))",
    slip: ["+(e, e)", "-(e, e)"],
    listed: true,
  },
  {
    problem: "%%heap H --manager mark-sweep --show none\np = new A\np.next = new B\nq = new C\nq = nil\ncollect",
    check: "H heap",
    answer: "A\nB",
    slip: ["B", "C"],
    listed: true,
  },
  {
    problem:
      "%%pascal Q --passing reference --show none\nvar x: integer;\nprocedure p(y: integer); begin y := 7; writeln(x) end;\nbegin x := 1; p(x); writeln(x + 1) end.",
    check: "Q run",
    answer: "7\n8",
    slip: ["7", "1"],
  },
  {
    problem: `%%mips M --secret --show none --input 3 --input 100 --input 20000\n${SUM}`,
    check: "M program",
    answer: SUM.replace("add $a0", "addu $a0"),
    slip: ["bgtz $v0, loop", "b loop"],
  },
  {
    problem:
      '%%tiger F --secret --show none\nlet function f(n: int): int = if n < 2 then n else f(n - 1) + f(n - 2)\nin printi(f(ord(getchar()) - ord("a"))) end',
    check: "F program --input a --input h --input u",
    answer:
      'let var a := 0 var b := 1\nin for i := ord("b") to ord(getchar()) do (b := a + b; a := b - a);\n   printi(a) end',
    slip: ['"b"', '"a"'],
  },
  {
    problem: "%%pl0 P --show none\nvar n; begin read n; write n * n end.",
    check: "P pcode --input 2 --input 9",
    answer: "read\ndpl i\nmul i\nprin\nstp",
    slip: ["mul", "add"],
  },
];

export type Question = { problem?: string; check: string; answer: string; slip: string[]; listed?: boolean };

export function cellsWith(answers: string[], questions: Question[] = QUESTIONS): string[] {
  return questions.flatMap(({ problem, check }, at) => [
    ...(problem ? [problem] : []),
    `%%check ${check} --id q${at + 1} --points 2\n${answers[at]}`,
  ]);
}

export const notebookText = (cells: string[]) => JSON.stringify(notebookOf(cells));

export const KEY = cellsWith(QUESTIONS.map(({ answer }) => answer));

/** A notebook's text, and which of its answers are right. */
export function student(seed: number, questions: Question[] = QUESTIONS): { text: string; right: boolean[] } {
  const random = new Random(seed, "student");
  const right = questions.map(() => random.chance(0.75));
  const answers = questions.map(({ answer, slip: [from, to], listed }, at) => {
    const lines = (right[at] ? answer : answer.replace(from, to)).split("\n");
    return (listed ? random.shuffled(lines) : lines).map((line) => line + " ".repeat(random.between(0, 9))).join("\n");
  });
  return { text: notebookText(cellsWith(answers, questions)), right };
}
