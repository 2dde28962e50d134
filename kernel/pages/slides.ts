// A notebook as reveal.js slides, in one file that works offline.
import { hasSteps, sequencesOf } from "../../lib/view/frames.js";
import { htmlPage } from "../../lib/view/html-page.js";
import { escapeMarkup } from "../../lib/view/markup.js";
import { frameSheets } from "../../lib/view/sheet/frames.js";
import { renderSvg, svgDataUri } from "../../lib/view/svg.js";
import { renderText } from "../../lib/view/text.js";
import { CELL_STYLE, mathsStyle, packageFile, partHtml } from "./html.js";
import { withSlideTypes } from "./slide-types.js";
import type { Part, Transcript } from "./transcript.js";

const SIZE = { width: 1280, height: 720 };

const THEME = `<style>
.reveal{font:28px/1.35 system-ui,sans-serif;color:#222}.reveal .slides{text-align:left}
.reveal .room{height:${SIZE.height}px;overflow:auto}.reveal .room>div{display:flow-root}
.reveal h1,.reveal h2,.reveal h3{margin:0 0 .5em;line-height:1.15;color:#17497a}
.reveal h1{font-size:56px}.reveal h2{font-size:42px}.reveal h3{font-size:34px}.reveal p{margin:.5em 0}
.reveal pre.input,.reveal .prose pre{font-size:20px;margin:.6em 0}.reveal .tigerlab,.reveal .frames{zoom:1.55}
.reveal .tigerlab{display:inline-block;vertical-align:top;max-width:100%}.reveal .tigerlab:has(+.tigerlab){padding-right:2em;box-sizing:border-box}
.reveal .frames{display:grid}.reveal .frames img{grid-area:1/1;max-width:100%;transition:none!important}
</style>`;

/** A full slide shrinks until it fits, and scrolls before its text gets too small to read. */
const SCRIPT = `
function fit() {
  const room = Reveal.getCurrentSlide().querySelector(".room");
  for (let zoom = 1; room && zoom > 0.44; zoom -= 0.05) {
    room.firstChild.style.zoom = zoom;
    const wide = [...room.querySelectorAll("div, pre")].some((it) => it.scrollWidth > it.clientWidth + 2);
    if (!wide && room.scrollHeight <= room.clientHeight + 1) return;
  }
}
Reveal.initialize({ ...${JSON.stringify(SIZE)}, center: false, hash: true, transition: "none",
  plugins: typeof RevealNotes === "undefined" ? [] : [RevealNotes] }).then(fit);
Reveal.on("slidechanged", fit);
addEventListener("load", () => Reveal.isReady() && fit());`;

function script(code: string): string {
  return `<script>${code.replace(/<(?=\/script|!--)/gi, "\\x3C")}</script>`;
}

/** Steps lie on top of each other, and each key press uncovers the next. */
async function slidePart(part: Part, transcript: Transcript): Promise<string> {
  if (part.kind !== "view" || !hasSteps(part.document)) return partHtml(part, transcript);
  const sequences = sequencesOf(part.document);
  const titles = sequences.flat().map(([heading]) => renderText(heading));
  const images = (await frameSheets(sequences, transcript)).map(
    (scene, index) =>
      `<img${index > 0 ? ' class="fragment"' : ""} alt="${escapeMarkup(titles[index])}" src="${svgDataUri(renderSvg(scene, titles[index]))}">`,
  );
  return `<div class="frames">${images.join("")}</div>`;
}

type Slide = { fragments: string[]; notes: string };

function slideHtml({ fragments: [first, ...rest], notes }: Slide): string {
  const body = first + rest.map((html) => `<div class="fragment">${html}</div>`).join("");
  return `<section><div class="room"><div>${body}</div></div>${notes && `<aside class="notes">${notes}</aside>`}</section>`;
}

export async function notebookSlides(transcript: Transcript): Promise<string> {
  const columns: Slide[][] = [];
  for (const { parts, slide: type } of withSlideTypes(transcript.entries)) {
    if (type === "skip") continue;
    let html = "";
    for (const part of parts) html += await slidePart(part, transcript);
    if (type === "slide" || columns.length === 0) columns.push([]);
    const column = columns[columns.length - 1];
    if (type === "subslide" || column.length === 0) column.push({ fragments: [""], notes: "" });
    const slide = column[column.length - 1];
    if (type === "notes") slide.notes += html;
    else if (type === "fragment") slide.fragments.push(html);
    else slide.fragments[slide.fragments.length - 1] += html;
  }
  const slides = columns
    .map((column) => column.filter(({ fragments }) => fragments.join("") !== "").map(slideHtml))
    .flatMap((column) => (column.length > 1 ? [`<section>${column.join("\n")}</section>`] : column))
    .join("\n");
  const libraries = ["reveal.js", ...(slides.includes('<aside class="notes">') ? ["reveal.js/plugin/notes"] : [])];
  const scripts = [...libraries.map((name) => packageFile(name).toString()), SCRIPT].map(script).join("\n");
  return htmlPage(transcript.title, `<div class="reveal"><div class="slides">\n${slides}\n</div></div>\n${scripts}`, {
    head: `<style>${packageFile("reveal.js/reveal.css").toString()}</style>${CELL_STYLE}${THEME}${mathsStyle(slides)}`,
    greyscale: transcript.greyscale,
  });
}
