import { notebookHtml } from "./html.js";
import { notebookLatex } from "./latex.js";
import { notebookMarkdown } from "./markdown.js";
import { notebookSlides } from "./slides.js";
import type { Transcript } from "./transcript.js";

export type PageFormat = "html" | "slides" | "latex" | "markdown";

export const PAGES: Readonly<Record<PageFormat, (transcript: Transcript) => Promise<string>>> = {
  html: notebookHtml,
  slides: notebookSlides,
  latex: notebookLatex,
  markdown: notebookMarkdown,
};
