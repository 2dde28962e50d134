// The whole command `tigerlab grade` on 150 notebooks of 10 questions, from regular expressions to Tiger programs, with a feedback
// page for each. A quarter of the answers are wrong, and those to the MIPS question then run to the step limit.
// Every mark is checked.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cellsWith, notebookText, QUESTIONS, type Question, student } from "../support/class.js";
import { removeFolder, scratchFolder } from "../support/jupyter.js";
import { COMMAND } from "../support/peers.js";
import { type Report, timeCommand } from "./measure.js";

const STUDENTS = 150;

const SLR = "0,a = s2;0,S = 1;1,$ = acc;2,a = s2;2,$ = r2;2,S = 3;3,$ = r1";

const TEN: Question[] = [
  { problem: "%%regex R --secret --show none\n(a|b)*abb", check: "R regex", answer: "(a*b*)*abb", slip: ["abb", "ab"] },
  {
    check: "R min",
    answer: "state | a | b\n-> A | B | A\nB | B | C\nC | B | D\n*D | B | A",
    slip: ["*D | B | A", "*D | B | C"],
  },
  {
    problem: "%%grammar L --show read\nS -> a S | a",
    check: "L slr",
    answer: SLR.split(";")
      .map((cell) => cell.replace(/(.*) =/, `${cell.includes("S") ? "GOTO" : "ACTION"}[$1] =`))
      .join("\n"),
    slip: ["r1", "r2"],
    listed: true,
  },
  {
    problem: "%%grammar W --show read\nE -> E + T | T\nT -> id | ( E )",
    check: "W grammar --transform left-recursion --require ll1",
    answer: "E -> T X\nX -> + T X | eps\nT -> id | ( E )",
    slip: ["+ T X", "+ T"],
  },
  ...QUESTIONS.filter(({ check }) => /follow|liveness|colouring|tiles|program/.test(check)),
];

export default async function (report: Report) {
  const folder = scratchFolder();
  try {
    const students = Array.from({ length: STUDENTS }, (_, seed) => student(seed, TEN));
    mkdirSync(join(folder, "class"));
    writeFileSync(
      join(folder, "key.ipynb"),
      notebookText(
        cellsWith(
          TEN.map(({ answer }) => answer),
          TEN,
        ),
      ),
    );
    for (const [at, { text }] of students.entries()) writeFileSync(join(folder, "class", `${1000 + at}.ipynb`), text);
    const [key, all, out] = ["key.ipynb", "class", "marks.csv"].map((name) => join(folder, name));
    const { wall, megabytes } = timeCommand(process.execPath, [COMMAND, "grade", key, all, "--out", out]);
    const marks = readFileSync(out, "utf8")
      .trimEnd()
      .split("\n")
      .slice(1)
      .map((row) => row.split(",").slice(3, 13));
    const agrees = students.every(({ right }, row) => right.every((it, at) => it === (marks[row][at] === "2")));
    if (!agrees || readdirSync(join(folder, "marks-feedback")).length !== STUDENTS) throw new Error("wrong marks");
    const measured = `${(wall / 1000).toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
    report.row(`${STUDENTS} notebooks of ${TEN.length} questions`, measured, "under 30 s", wall < 30_000);
  } finally {
    removeFolder(folder);
  }
}
