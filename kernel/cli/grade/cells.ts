// Reads the cells of a key or a submission.
import { statSync } from "node:fs";
import { fail } from "../../../lib/base/diagnostic.js";
import { decodeText, normalizeText } from "../../../lib/base/encoding.js";
import { LIMITS } from "../../../lib/base/limits.js";
import { Source } from "../../../lib/base/source.js";
import { splitCells } from "../../../lib/session/cell-file.js";
import type { KeyCell } from "../../../lib/session/marking/key.js";
import { causeOf, readFile } from "../../host/files.js";
import { expectsError, type Notebook, parseNotebook, sourceOf } from "../../notebook/ipynb.js";

export function readText(path: string): string {
  try {
    const found = statSync(path);
    // Reading a pipe or a device might never end.
    if (!found.isFile() && !found.isDirectory()) throw new Error("it is not a plain file");
    return decodeText(readFile(path, LIMITS.input));
  } catch (thrown) {
    return fail("unreadable-file", `cannot read \`${path}\`: ${causeOf(thrown)}`);
  }
}

/** Numbered as `tigerlab run` numbers them. */
export function codeCells(path: string, { cells }: Notebook): KeyCell[] {
  return cells
    .filter(({ cell_type }) => cell_type === "code")
    .map((cell, index) => ({
      source: new Source(`${path}[${index + 1}]`, normalizeText(sourceOf(cell))),
      mayFail: expectsError(cell),
    }));
}

export function readCells(path: string): KeyCell[] {
  const text = readText(path);
  if (!/\.cells$/i.test(path)) return codeCells(path, parseNotebook(path, text));
  return splitCells(new Source(path, text)).map((source) => ({ source, mayFail: false }));
}
