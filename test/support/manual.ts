// docs/magics.md, made from the table that drives %help.
import { MAGICS } from "../../lib/magics/table.js";
import { spelt } from "../../lib/session/commands/command.js";
import { LINE_MAGICS } from "../../lib/session/commands/table.js";
import { lineMagicHelp, magicHelp, overview, TYPESCRIPT_HELP } from "../../lib/session/manual.js";
import { renderMarkdown } from "../../lib/view/markdown.js";
import { code, section } from "../../lib/view/parts.js";

export async function magicsReference(): Promise<string> {
  const document = [
    ...overview(MAGICS, LINE_MAGICS),
    ...MAGICS.map((magic) => section(code(`%%${magic.name}`), magicHelp(magic))),
    section(code("%%ts"), TYPESCRIPT_HELP),
    ...LINE_MAGICS.map((magic) => section(code(spelt(magic)), lineMagicHelp(magic))),
  ];
  const noPictures = () => Promise.reject(new Error("help has no pictures"));
  return `# Magics\n\n<!-- Written by \`npm run generate\` from the table of magics. -->\n\n${await renderMarkdown(document, noPictures, 2)}\n`;
}
