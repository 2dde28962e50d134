import { MAGICS } from "../../lib/magics/table.js";
import { FORMATS } from "../../lib/session/export/formats.js";
import { notebook } from "./cells.js";

/** Exports each view of a magic's example, in those of the formats that it has. Gives the files by name. */
export async function exportEveryView(
  name: string,
  formats = Object.keys(FORMATS),
  options = "",
): Promise<Record<string, Buffer>> {
  const run = notebook();
  const { views } = await run(
    MAGICS.find((it) => it.name === name)!
      .example.replace(/ --show \S+/, "")
      .replace("\n", " --show all\n"),
  );
  for (const view of Object.keys(views)) {
    for (const format of formats) {
      const { diagnostics, messages } = await run(`%export _ ${view} ${view}.${format} ${options}`);
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      const isOptional = FORMATS[format].suits !== undefined && errors[0]?.code === "no-such-form";
      if (errors.length > 0 && !isOptional) throw new Error(messages);
    }
  }
  return run.files;
}

/** Symbols that mean something to some format, as terminals of a grammar. */
export const SYMBOLS = [
  "$x",
  "_",
  "#",
  "%",
  "&",
  "{",
  "}",
  "\\",
  "<",
  ">",
  '"',
  "ε→•",
  "</td>",
  "=1+1",
  "[",
  "]",
  "~",
  "^",
  "--",
  "`",
];

export const SYMBOL_GRAMMAR = `%%grammar G --show none --notation bnf --input '${SYMBOLS.join(" ")}'\nS -> ${SYMBOLS.map((it) => `'${it.replace("\\", "\\\\")}'`).join(" ")}`;
