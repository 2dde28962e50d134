// Running the scanners that `code` writes.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const DRIVERS = ["table", "switch", "wired"] as const;

export async function loadScanner(program: string): Promise<(input: string) => { name: string; text: string }[]> {
  const folder = mkdtempSync(join(tmpdir(), "scanner-"));
  try {
    writeFileSync(join(folder, "scanner.mts"), program);
    return (await import(pathToFileURL(join(folder, "scanner.mts")).href)).scan;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Rules and an input that use every feature of the drivers, with names that would break careless code. */
export const AWKWARD = {
  rules: `%x Q
%%
^a+         return "*/??/\\\\\`\${x}";
a+/b*c      return HEAD;
a*/z        return NOTHING;
[0-9]+"."[0-9]+ return REAL;
[0-9]+      return INT;
[*/'\\\\]     return yytext[0];
[α-ω😀]+    return é;
\\"          BEGIN(Q);
<Q>[^"]+    return TEXT;
<Q>\\"       BEGIN(INITIAL);
<Q><<EOF>>  return OPEN;
[ \\n]       ;
.           return OTHER;`,
  input: 'aa aabbc 10..5 1.5\na*/\'\\ αβ😀€ z "x\ty\n" "open',
};
