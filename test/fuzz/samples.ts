// What the fuzzer starts from: every notation, the line magics' examples, and the cells of the course.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sourceOf } from "../../kernel/notebook/ipynb.js";
import { LINE_MAGICS } from "../../lib/session/commands/table.js";
import { notebooksIn, SOLUTIONS } from "../support/course.js";
import { NOTATIONS } from "../support/notations.js";

/** `before` are the earlier cells that make the results which it names. */
export type Cell = { text: string; before: string[] };

function magicLines(text: string): string {
  return text.match(/^%.*/gm)?.join("\n") ?? "";
}

function withContext(texts: string[]): Cell[] {
  const makers = new Map<string, string[]>();
  return texts.map((text) => {
    const lines = magicLines(text);
    const made = [...lines.matchAll(/(?:^%%(?!check)\w+|--as) +(\w+)/gm)].map(([, name]) => name);
    if (lines.startsWith("%exercise") && made.length === 0) made.push("X");
    const used = lines.split(/\s+/).filter((word) => !made.includes(word));
    const before = [...new Set(used.flatMap((word) => makers.get(word) ?? []))];
    for (const name of [...made, "_"]) makers.set(name, [...before, text]);
    return { text, before };
  });
}

const CHAPTERS = notebooksIn(SOLUTIONS).map((name) => JSON.parse(readFileSync(join(SOLUTIONS, name), "utf8")).cells);

function textsOf(cells: any[], type: string): string[] {
  return cells.filter(({ cell_type }) => cell_type === type).map(sourceOf);
}

export const OWN: Cell[] = NOTATIONS.map(({ line, body }) => ({ text: `${line}\n${body}`, before: [] }));

/** Without the TypeScript cells, whose parser is not ours. */
export const CELLS: Cell[] = [
  [...OWN.map(({ text }) => text), ...LINE_MAGICS.map(({ example }) => example)],
  ...CHAPTERS.map((cells) => textsOf(cells, "code").filter((text) => /^%(?!%ts)/.test(text))),
].flatMap(withContext);

export const PROSE: string[] = CHAPTERS.flatMap((cells) => textsOf(cells, "markdown"));
