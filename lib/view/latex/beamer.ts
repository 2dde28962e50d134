// Steps as Beamer overlays. Each zone of a frame is put at a fixed place, so nothing moves.
import type { Sequence } from "../frames.js";
import { arrange } from "../sheet/frames.js";
import type { Tools } from "../sheet/sheet.js";
import { escapeLatex } from "./inline.js";
import { renderLatex } from "./latex.js";
import { SCALE } from "./tikz.js";

/** TeX sets text tighter than our own pictures do, so their sizes are safe to go by. */
function points(pixels: number): number {
  return Math.ceil(SCALE * pixels);
}

/** In pixels, for a quotation's indent and a table's wider gaps. */
const SLACK = 30;

/** The whole is scaled to the slide, so its parts are not. */
function unlimited(latex: string): string {
  return latex.replaceAll(",max totalheight=0.9\\textheight", "");
}

export async function beamerFrame(sequence: Sequence, title: string, tools: Tools): Promise<string> {
  const { width, height, places } = await arrange(sequence, tools);
  const zones: string[] = [];
  for (const [zone, place] of places.entries()) {
    if (place.height === 0) continue;
    zones.push(
      `\\put(${points(place.x)},${points(height - place.y)}){\\begin{minipage}[t]{${points(place.width + SLACK)}pt}\\vspace{0pt}\\raggedright`,
    );
    for (const [index, frame] of sequence.entries()) {
      zones.push(`\\only<${index + 1}>{%\n${unlimited(await renderLatex(frame[zone], tools.layout, "slide"))}}%`);
    }
    zones.push("\\end{minipage}}");
  }
  return [
    `\\begin{frame}[t]{${escapeLatex(title)}}`,
    "\\adjustbox{max width=\\linewidth,max totalheight=0.84\\textheight}{\\fontsize{10}{12}\\selectfont\\unitlength=1pt",
    `\\begin{picture}(${points(width + SLACK)},${points(height)})`,
    ...zones,
    "\\end{picture}}",
    "\\end{frame}",
  ].join("\n");
}
