import { csvText } from "./csv-text.js";
import type { Document, Table } from "./document.js";
import { barSign, cellOf, hasHeading, plain } from "./parts.js";
import { leavesOf } from "./walk.js";

function rowsOf(table: Table): string[][] {
  const rows = table.rows.map((row) =>
    table.columns.map((column, index) => {
      const { content, colour } = cellOf(row[index]);
      return plain(content) || barSign(column, { colour });
    }),
  );
  return hasHeading(table) ? [table.columns.map(({ title }) => plain(title)), ...rows] : rows;
}

/** A document's tables, with an empty line between them. */
export function renderCsv(document: Document): string {
  return leavesOf(document)
    .flatMap((leaf) => (leaf.kind === "table" ? [csvText(rowsOf(leaf))] : []))
    .join("\r\n");
}
