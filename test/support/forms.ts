// The forms in which people bring a text.

/** How editors save a text that has `\n` line ends. */
export const SAVED: Record<string, (text: string) => Buffer> = {
  "a byte-order mark and CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "CR and no final line end": (text) => Buffer.from(text.replace(/\n$/, "").replaceAll("\n", "\r")),
  "UTF-16": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
};

type Change = (text: string) => string;

/** What stands within quotes, classes and tags is content, and so is left alone. */
function outsideQuotes(pattern: RegExp, by: (found: string) => string): Change {
  const pieces = /("[^"\n]*"|(?<!\w)'[^'\n]*'|\[[^\]\n]*\]|<[^<>\n]*>)|(?:\w'|[^"'[<])+/g;
  return (text) => text.replace(pieces, (piece, quoted) => quoted ?? piece.replace(pattern, by));
}

export const SPACED: Record<string, Change> = {
  tabs: outsideQuotes(/ +/g, () => "\t"),
  "no-break spaces": outsideQuotes(/ /g, () => "\u00a0"),
  "blanks at the ends of lines": (text) => `${text.replaceAll("\n", "  \n")}\u00a0\n\t\n`,
};

/** From slides. */
export const PASTED: Record<string, Change> = {
  arrows: (text) => text.replace(/(?<=^|\s)->/g, "→"),
  minus: outsideQuotes(/-/g, () => "−"),
  asterisk: outsideQuotes(/\*/g, () => "∗"),
  primes: (text) => text.replace(/(?<=\b[A-Z])'/g, "′"),
  "single quotes": (text) => text.replace(/(?<!\w)'([^'\s]*)'/g, "‘$1’").replace(/(?<=\b[A-Z])'/g, "’"),
  "double quotes": (text) => text.replace(/"([^"\n]*)"/g, "“$1”"),
  "a PDF's epsilon": outsideQuotes(/ε/g, () => "ǫ"),
  subscripts: outsideQuotes(/(?<=\b[a-zT])\d\b/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]),
};

/** Those changes that make a difference to this text. */
export function formsOf(text: string, changes: typeof SPACED): [form: string, text: string][] {
  return Object.entries(changes)
    .map(([form, change]): [string, string] => [form, change(text)])
    .filter(([, changed]) => changed !== text);
}
