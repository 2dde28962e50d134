// After `%set print on`: the forms of an output that nbconvert's LaTeX can use.
import { base64 } from "../../base/encoding.js";
import type { Document } from "../../view/document.js";
import { latexFragment, preambleOf } from "../../view/latex/file.js";
import { renderLatex } from "../../view/latex/latex.js";
import { pagesOf } from "../../view/sheet/sheet.js";
import { withMargin } from "../../view/sheet/strip.js";
import { isPicture, leavesOf } from "../../view/walk.js";
import type { Press } from "../host.js";

/** nbconvert's preamble has our other packages. */
const MISSING = /tikz|forest|colortbl|varwidth/;

/**
 * LaTeX where nbconvert can compile it, and otherwise a PDF for each page, since a picture cannot break across pages.
 * The first bundle joins the output, and the others follow it unseen.
 */
export async function printForms(document: Document, press: Press): Promise<Record<string, string>[]> {
  const { layout } = press;
  if (!leavesOf(document).some(isPicture)) {
    const latex = await renderLatex(document, layout);
    if (!MISSING.test(preambleOf(latex).join())) return [{ "text/latex": latexFragment(latex) }];
  }
  const bundles: Record<string, string>[] = [];
  for (const page of await pagesOf(document, "a4", { layout })) {
    const unseen: Record<string, string> =
      bundles.length === 0 ? {} : { "text/plain": "", "text/html": "<span></span>" };
    bundles.push({ ...unseen, "application/pdf": base64(await press.pdf([withMargin(page, 4)], "")) });
  }
  return bundles;
}
