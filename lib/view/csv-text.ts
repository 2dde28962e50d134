/** CSV as RFC 4180 has it, safe to open in a spreadsheet. */

export type CsvField = string | number;

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Spreadsheets skip leading blanks, and some take the full-width signs too. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

function field(value: CsvField): string {
  const given = String(value);
  // A leading apostrophe is the spreadsheets' own mark for "this is text".
  const text = FORMULA.test(given) && !PLAIN_NUMBER.test(given) ? `'${given}` : given;
  // Semicolons and tabs are quoted too: where they are the separator, the text after one would start a cell.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvText(rows: readonly (readonly CsvField[])[]): string {
  // Readers drop an empty line, so a row of one empty field is written with quotes.
  return rows.map((row) => `${row.map(field).join(",") || '""'}\r\n`).join("");
}
