// `tigerlab grade`: marks a class against a key.
import { availableParallelism } from "node:os";
import { basename, dirname, extname, join } from "node:path";
import { fail } from "../../../lib/base/diagnostic.js";
import { count } from "../../../lib/base/words.js";
import { integer, text } from "../../../lib/magics/options.js";
import { givenOf, parseArguments, valuesOf } from "../../../lib/session/arguments.js";
import { checkPlace, makeFolder, saveFile } from "../../host/save.js";
import { complaint, EXIT } from "../usage.js";
import { unmarkedPage } from "./feedback.js";
import { pageNames, submissionsOf } from "./files.js";
import { marksText, type Row } from "./marks.js";
import { BadKey, markAll } from "./pool.js";
import type { QuestionInfo, Setup } from "./protocol.js";

const OPTIONS = {
  out: text("PATH", "The table of marks"),
  feedback: text("DIR", "The folder for the feedback pages"),
  jobs: integer({ least: 1, most: 256 }, undefined, "How many submissions are marked at once"),
  "time-limit": integer({ least: 1, most: 86_400 }, 20, "Seconds for one answer"),
};

const FORM = "write tigerlab grade KEY.ipynb FILE... --out marks.csv";

/** A terminal gets one line that changes, and a log gets a line at each tenth. */
function showProgress(done: number, all: number): void {
  const tenth = (amount: number): number => Math.floor((10 * amount) / all);
  if (process.stderr.isTTY) process.stderr.write(`\rMarked ${done} of ${all}${done === all ? "\n" : ""}`);
  else if (tenth(done) > tenth(done - 1)) process.stderr.write(`Marked ${done} of ${all}\n`);
}

type Plan = Setup & { readonly paths: string[]; readonly out: string; readonly folder: string; readonly jobs: number };

async function markClass({ key, secondsPerAnswer, paths, out, folder, jobs }: Plan): Promise<void> {
  checkPlace(out);
  const pages = pageNames(paths).map((name) => join(folder, name));
  const rows: Row[] = [];
  let asked: readonly QuestionInfo[] = [];
  let done = 0;
  await markAll(paths, { key, secondsPerAnswer }, jobs, {
    ready(questions, warnings) {
      asked = questions;
      process.stderr.write(warnings);
      makeFolder(folder);
    },
    marked(index, outcome) {
      const path = paths[index];
      const { page, ...marks } =
        typeof outcome === "string" ? { scores: [], problems: [outcome], page: unmarkedPage(path, outcome) } : outcome;
      saveFile(pages[index], page);
      rows[index] = { path, feedback: pages[index], ...marks };
      showProgress(++done, paths.length);
    },
  });
  saveFile(out, marksText(asked, rows));
  const troubled = rows.filter(({ problems }) => problems.length > 0).length;
  const look = troubled === 0 ? "" : ` See the column "problems" in ${count(troubled, "row")}.`;
  const size = `${count(rows.length, "submission")} of ${count(asked.length, "question")}`;
  process.stdout.write(`${size}: the marks are in ${out}, and the feedback in ${folder}.${look}\n`);
}

export async function grade(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(
    args.map((text) => ({ text })),
    OPTIONS,
    "tigerlab grade",
  );
  const options = valuesOf(OPTIONS, givenOf(parsed));
  const [key, ...files] = parsed.positional.map((word) => word.text);
  if (files.length === 0) fail("missing-file", "name the key, and then the submissions", undefined, { hint: FORM });
  const out = options.out ?? fail("missing-value", "`--out` must say where the marks go", undefined, { hint: FORM });
  // `--out *.ipynb` would otherwise write over the first submission.
  if (/\.(ipynb|cells)$/i.test(out))
    fail("bad-value", `\`--out\` takes a CSV file, not \`${out}\``, undefined, { hint: FORM });
  try {
    const paths = submissionsOf(files, key);
    if (paths.length === 0) fail("missing-file", `there is no notebook in \`${files.join("`, `")}\``);
    const folder = options.feedback ?? join(dirname(out), `${basename(out, extname(out))}-feedback`);
    const jobs = options.jobs ?? availableParallelism();
    await markClass({ key, secondsPerAnswer: options["time-limit"], paths, out, folder, jobs });
    return EXIT.ok;
  } catch (thrown) {
    process.stderr.write(thrown instanceof BadKey ? thrown.message : complaint(thrown));
    return EXIT.badInput;
  }
}
