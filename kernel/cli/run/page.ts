// The HTML, Markdown and LaTeX forms of `tigerlab run`: one whole document, with all that the cells showed.
import { OutputDecoder } from "../../../lib/base/encoding.js";
import { diagnosticText } from "../../../lib/view/diagnostic.js";
import type { Document } from "../../../lib/view/document.js";
import { renderHtml } from "../../../lib/view/html.js";
import { LATEX_PREAMBLE, renderLatex } from "../../../lib/view/latex/latex.js";
import { renderMarkdown } from "../../../lib/view/markdown.js";
import { escapeMarkup } from "../../../lib/view/markup.js";
import { listing, paragraph, titled } from "../../../lib/view/parts.js";
import type { Layout } from "../../../lib/view/pictures/graphviz.js";
import type { Stdio } from "../stdio.js";
import { type Printer, reportTo } from "./printer.js";

type Page = {
  open(title: string): string;
  readonly close: string;
  render(document: Document, layout: Layout): Promise<string>;
  prose(markdown: string, layout: Layout): Promise<string>;
  input?(text: string): string;
};

const STYLE = `:root{color-scheme:light dark}body{font-family:system-ui,sans-serif;line-height:1.5;max-width:70rem;margin:2rem auto;padding:0 1rem}
pre.input{padding:.6rem .8rem;border:1px solid #8886;border-left:4px solid #1d7fd1;overflow-x:auto;margin-top:1.5rem}`;

const PAGES: Readonly<Record<"html" | "markdown" | "latex", Page>> = {
  html: {
    open: (title) =>
      `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeMarkup(title)}</title><style>${STYLE}</style></head><body>\n`,
    close: "</body></html>\n",
    render: renderHtml,
    async prose(markdown) {
      // A notebook may be a stranger's, so HTML in its prose stays text, and a link runs no script.
      const { Marked } = await import("marked");
      return new Marked({
        renderer: {
          html: ({ text }) => escapeMarkup(text),
          text: (token) => (token.type === "text" && token.escaped ? escapeMarkup(token.text) : false),
        },
        walkTokens(token) {
          if (token.type === "link" && !/^(?:https?:|mailto:|[^:&]*(?:[/?]|$))/i.test(token.href as string))
            token.href = "#";
        },
      }).parse(markdown);
    },
    input: (text) => `<pre class="input">${escapeMarkup(text)}</pre>`,
  },
  markdown: { open: () => "", close: "", render: renderMarkdown, prose: (markdown) => Promise.resolve(markdown) },
  latex: {
    open: () => `${LATEX_PREAMBLE}\n\\begin{document}\n\n`,
    close: "\\end{document}\n",
    render: renderLatex,
    prose: (markdown, layout) =>
      renderLatex(
        markdown.split(/\n{2,}/).map((text) => paragraph(text.replaceAll("\n", " "))),
        layout,
      ),
  },
};

export function pagePrinter(format: keyof typeof PAGES, title: string, stdio: Stdio, layout: Layout): Printer {
  const page = PAGES[format];
  const print = (text: string): void => stdio.write(text === "" ? "" : `${text}\n\n`);
  const verbatim = (text: string): Promise<string> =>
    page.render([listing(text.replace(/\n$/, "").split("\n"))], layout);
  stdio.write(page.open(title));
  return {
    prose: async (markdown) => print(await page.prose(markdown, layout)),
    end: () => stdio.write(page.close),
    async cell(source, echo, execute) {
      if (echo) print(page.input?.(source.text) ?? (await verbatim(source.text)));
      const decoder = new OutputDecoder();
      let text = "";
      const addLine = (line: string): void => {
        text += `${/(^|\n)$/.test(text.slice(-1)) ? "" : "\n"}${line}\n`;
      };
      const flush = async (): Promise<void> => {
        text += decoder.end();
        if (text !== "") print(await verbatim(text));
        text = "";
      };
      const outcome = await execute({
        read: () => stdio.read(),
        write(bytes) {
          text += decoder.decode(bytes);
        },
        writeError: (message) => stdio.writeError(message),
        value: addLine,
        raw: (bundle) => addLine(bundle["text/plain"] ?? ""),
        report(diagnostics) {
          reportTo(stdio, source, diagnostics);
          if (echo) for (const diagnostic of diagnostics) addLine(diagnosticText(diagnostic));
        },
        async show(view) {
          await flush();
          const document = titled(view.title, view.document());
          if (document.length > 0) print(await page.render(document, layout));
        },
      });
      await flush();
      return outcome;
    },
  };
}
