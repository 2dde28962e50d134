// Whole commands on the same file: `tigerlab run FILE --show summary` against `bison FILE`, which also writes its parser.
// The two take turns, and each figure is the median of seven runs. For LR(1), `%expect` is taken out of the file: it
// counts the LALR conflicts, and Bison would stop at the mismatch before it had made its tables.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND, findCorpus, findProgram } from "../support/peers.js";
import { median, type Report, timeCommand } from "./measure.js";

const CASES = [
  { file: "postgresql.y", method: "lalr", type: "lalr", states: "6,451" },
  { file: "c11.y", method: "lr1", type: "canonical-lr", states: "2,814" },
];

export default function (report: Report): void {
  const bison = findProgram("bison");
  const folder = mkdtempSync(join(tmpdir(), "grammar-"));
  for (const { file, method, type, states } of CASES) {
    const what = `${file}, ${method}`;
    const original = findCorpus("grammars", file);
    if (bison === undefined || original === undefined) {
      report.skip(what, "it needs bison and TIGERLAB_CORPUS");
      continue;
    }
    const path = join(folder, file);
    const text = readFileSync(original, "utf8");
    writeFileSync(path, method === "lr1" ? text.replace(/^%expect.*/gm, "") : text);
    const pairs = Array.from({ length: 7 }, () => [
      timeCommand(process.execPath, [COMMAND, "run", path, "--show", "summary", "--method", method]),
      timeCommand(bison, [`-Dlr.type=${type}`, "-o", join(folder, "parser.c"), path]),
    ]);
    if (pairs.flat().some(({ status }) => status !== 0) || !pairs[0][0].stdout.includes(states))
      throw new Error(`${what} failed`);
    const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].wall)));
    const megabytes = Math.max(...pairs.map(([run]) => run.megabytes));
    report.row(
      `${what}: time`,
      `${ours.toFixed(0)} ms, Bison ${theirs.toFixed(0)} ms, ratio ${(ours / theirs).toFixed(2)}`,
      "at most 1",
      ours <= theirs,
    );
    report.row(`${what}: memory`, `${megabytes.toFixed(0)} MB`, "under 500 MB", megabytes < 500);
  }
  rmSync(folder, { recursive: true });
}
