import type { Block, Column, Document, Inline, Listing, Table } from "../document.js";
import { cellOf, columnGroups, hasHeading } from "../parts.js";
import { draw, standIn } from "../pictures/draw.js";
import type { Layout } from "../pictures/graphviz.js";
import { fillOf } from "../style.js";
import { escapeLatex, groundLatex, htmlColour, linesLatex } from "./inline.js";
import { renderTikz } from "./tikz.js";

/** What a document needs before it can hold our fragments. */
export const LATEX_PREAMBLE = [
  "\\documentclass{article}",
  "\\usepackage[T1]{fontenc}",
  "\\usepackage[margin=2cm]{geometry}",
  "\\usepackage[table]{xcolor}",
  "\\usepackage{lmodern,amssymb,booktabs,longtable,tikz,adjustbox,varwidth,parskip}",
].join("\n");

/** A longer table breaks across pages; a shorter one shrinks to the page's width if it must. */
const ROWS_ON_A_PAGE = 45;

export async function renderLatex(document: Document, layout: Layout): Promise<string> {
  const blocks: string[] = [];
  for (const block of document) blocks.push(await blockLatex(block, layout));
  return blocks.filter((text) => text !== "").join("\n\n");
}

function prose(inline: Inline): string {
  return linesLatex(inline, false).join("\\mbox{}\\newline ");
}

function fitted(latex: string): string {
  return `\\begin{adjustbox}{max width=\\linewidth,max totalheight=0.9\\textheight}\n${latex}\n\\end{adjustbox}`;
}

async function blockLatex(block: Block, layout: Layout): Promise<string> {
  switch (block.kind) {
    case "paragraph":
      return prose(block.text);
    case "callout":
      return `\\begin{quote}\n${prose(block.text)}\n\\end{quote}`;
    case "list": {
      const name = block.ordered ? "enumerate" : "itemize";
      return block.items.length === 0
        ? ""
        : [`\\begin{${name}}`, ...block.items.map((item) => `\\item ${prose(item)}`), `\\end{${name}}`].join("\n");
    }
    case "section":
      return `\\subsubsection*{${prose(block.title)}}\n${await renderLatex(block.body, layout)}`;
    case "columns":
      return renderLatex(block.columns.flat(), layout);
    case "steps":
      return renderLatex(
        block.steps.map(({ title, body }, index) => ({ kind: "section", title: [`Step ${index + 1}. `, title], body })),
        layout,
      );
    case "table":
      return tableLatex(block);
    case "listing":
      return listingLatex(block);
    case "graph":
    case "tree":
    case "memory": {
      const text = standIn(block);
      return text ? renderLatex(text, layout) : fitted(renderTikz(await draw(block, layout)));
    }
  }
}

function tabular(columns: string, rows: readonly string[]): string {
  const name = rows.length > ROWS_ON_A_PAGE ? "longtable" : "tabular";
  const latex = [`\\begin{${name}}${name === "longtable" ? "[l]" : ""}{${columns}}`, ...rows, `\\end{${name}}`].join(
    "\n",
  );
  return name === "tabular" ? fitted(latex) : `{\\small\n${latex}}`;
}

function cellLatex(inline: Inline, column: Column): string {
  if (column.prose) return `\\begin{varwidth}[t]{0.6\\linewidth}${prose(inline)}\\strut\\end{varwidth}`;
  const lines = linesLatex(inline, true);
  return lines.length === 1 ? lines[0] : `\\begin{tabular}[t]{@{}l@{}}${lines.join("\\\\")}\\end{tabular}`;
}

function tableLatex(table: Table): string {
  const row = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;
  const groups = columnGroups(table).map(({ title, span }) => `\\multicolumn{${span}}{c}{${escapeLatex(title)}}`);
  const body = table.rows.map((cells) =>
    row(
      table.columns.map((column, index) => {
        const cell = cellOf(cells[index]);
        const fill = fillOf(cell);
        return `${fill ? `\\cellcolor${htmlColour(fill)}` : ""}${cellLatex(cell.content, column)}${cell.mark === "conflict" ? "\\,\\textbf{!}" : ""}`;
      }),
    ),
  );
  return tabular(table.columns.map(({ align = "left" }) => align[0]).join(""), [
    "\\toprule",
    ...(groups.length > 0 ? [row(groups)] : []),
    ...(hasHeading(table) ? [row(table.columns.map((column) => cellLatex(column.title, column))), "\\midrule"] : []),
    ...body,
    "\\bottomrule",
  ]);
}

function listingLatex({ lines }: Listing): string {
  const cell = (inline: Inline = ""): string => cellLatex(inline, { title: "" });
  return tabular(
    "@{}rll",
    lines.map((line) => `${cell(line.gutter)} & ${groundLatex(cell(line.text), line)} & ${cell(line.note)} \\\\`),
  );
}
