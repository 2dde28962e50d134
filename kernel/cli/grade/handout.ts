// `tigerlab handout`: the students' notebook, made from the key.
import { fail } from "../../../lib/base/diagnostic.js";
import { normalizeText } from "../../../lib/base/encoding.js";
import { Source } from "../../../lib/base/source.js";
import { text } from "../../../lib/magics/options.js";
import { givenOf, parseArguments, valuesOf } from "../../../lib/session/arguments.js";
import { refuseMore } from "../../../lib/session/commands/command.js";
import { Handout } from "../../../lib/session/marking/handout.js";
import { saveFile } from "../../host/save.js";
import {
  expectsError,
  hasTag,
  type Notebook,
  type NotebookCell,
  notebookText,
  parseNotebook,
  sourceOf,
} from "../../notebook/ipynb.js";
import { complaint, EXIT } from "../usage.js";
import { readText } from "./cells.js";
import { identityOf } from "./files.js";
import { keyHost } from "./host.js";

/**
 * `path` is the key's, for messages and for the files that it names. Every output goes, since a stored one may be older
 * than its cell and show anything. Throws a Failure for a fault in the key.
 */
export async function handoutOf(key: Notebook, path: string): Promise<Notebook> {
  const handout = new Handout(keyHost(path));
  const cells: NotebookCell[] = [];
  let number = 0;
  for (const cell of key.cells) {
    if (cell.cell_type === "code") number++;
    if (hasTag(cell, "solution")) continue;
    if (cell.cell_type !== "code") {
      cells.push(cell);
      continue;
    }
    const source = new Source(`${path}[${number}]`, normalizeText(sourceOf(cell)));
    const written = await handout.cell(source, { isExample: hasTag(cell, "example"), mayFail: expectsError(cell) });
    cells.push({ ...cell, source: written.split(/(?<=\n)/), outputs: [], execution_count: null });
  }
  // The state of widgets is output too.
  const { widgets: _, ...metadata } = (key as { metadata?: Record<string, unknown> }).metadata ?? {};
  return Object.assign({ ...key, cells }, { metadata });
}

const OPTIONS = { out: text("PATH", "The students' notebook") };

export async function handout(args: readonly string[]): Promise<number> {
  const form = "tigerlab handout KEY.ipynb --out HANDOUT.ipynb";
  const parsed = parseArguments(
    args.map((word) => ({ text: word })),
    OPTIONS,
    "tigerlab handout",
  );
  refuseMore(parsed.positional, 1, form);
  const key = parsed.positional.at(0)?.text;
  const { out } = valuesOf(OPTIONS, givenOf(parsed));
  if (key === undefined || out === undefined)
    fail("missing-file", "name the key and the handout", undefined, { hint: `write ${form}` });
  if (identityOf(key) === identityOf(out))
    fail("bad-value", "the handout would replace its key", undefined, { hint: "give `--out` another path" });
  try {
    const notebook = await handoutOf(parseNotebook(key, readText(key)), key);
    saveFile(out, notebookText(notebook));
    return EXIT.ok;
  } catch (thrown) {
    process.stderr.write(complaint(thrown));
    return EXIT.badInput;
  }
}
