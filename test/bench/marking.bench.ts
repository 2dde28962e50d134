// The whole command `tigerlab grade` on 150 notebooks of 10 questions, with a feedback page for each. A quarter of the
// answers are wrong, and those to the MIPS question then run to the step limit. Every mark is checked.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { KEY, notebookText, student } from "../support/class.js";
import { removeFolder, scratchFolder } from "../support/jupyter.js";
import { COMMAND } from "../support/peers.js";
import { type Report, timeCommand } from "./measure.js";

const STUDENTS = 150;

export default async function (report: Report) {
  const folder = scratchFolder();
  try {
    const students = Array.from({ length: STUDENTS }, (_, seed) => student(seed));
    mkdirSync(join(folder, "class"));
    writeFileSync(join(folder, "key.ipynb"), notebookText(KEY));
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
    report.row(`${STUDENTS} notebooks of 10 questions`, measured, "under 30 s", wall < 30_000);
  } finally {
    removeFolder(folder);
  }
}
