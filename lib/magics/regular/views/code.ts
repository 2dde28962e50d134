import { writeC } from "../../../scanning/code/c.js";
import { checkWritable } from "../../../scanning/code/moves.js";
import { writeTypeScript } from "../../../scanning/code/typescript.js";
import { tablesFor } from "../../../scanning/lex/lexer.js";
import { highlighted } from "../../../view/highlight.js";
import type { AutomatonView } from "../options.js";

export const code: AutomatonView<string> = {
  title: "Scanner",
  summary: "A scanner that runs the minimal DFA, as TypeScript or C: see `--driver` and `--language`",
  build(regular, { options }) {
    const tables = regular.scanner?.tables() ?? tablesFor(regular.min(), "WORD");
    checkWritable(tables.dfa);
    const text = (options.language === "c" ? writeC : writeTypeScript)(tables, options.driver);
    return { data: () => `${text}\n`, document: () => [highlighted(text)] };
  },
};
