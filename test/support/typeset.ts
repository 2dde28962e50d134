import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { needProgram } from "./peers.js";

/** The text of each page of a PDF, without blanks. */
export function pagesOf(context: Mocha.Context, pdf: Uint8Array): string[] {
  const text = execFileSync(needProgram(context, "pdftotext"), ["-raw", "-", "-"], {
    input: pdf,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  return text
    .split("\f")
    .slice(0, -1)
    .map((page) => page.replace(/\s/g, "").replaceAll("∙", "•"));
}

/** Compiles a document in this folder with plain pdflatex. */
export function typeset(context: Mocha.Context, cwd: string, latex: string): { pages: string[]; log: string } {
  writeFileSync(join(cwd, "main.tex"), latex);
  const args = ["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "main.tex"];
  const { status, stdout } = spawnSync(needProgram(context, "pdflatex"), args, { cwd, encoding: "utf8" });
  expect(status, stdout.slice(-1500)).to.equal(0);
  return { pages: pagesOf(context, readFileSync(join(cwd, "main.pdf"))), log: stdout };
}
