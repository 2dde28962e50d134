// Maths in Markdown cells, between the signs that Jupyter takes.
import type { TokenizerExtension, Tokens } from "marked";
import temml from "temml";

export type Maths = Tokens.Generic & { readonly tex: string; readonly display: boolean };

/** A `$` before a blank or a digit closes nothing, so `$sp and $ra` and prices stay text. */
const INLINE = /^\$(?![\s$])((?:\\[^]|[^\\$`])+?)(?<!\s)\$(?!\d)|^\\\\\(([^]+?)\\\\\)/;
const DISPLAY =
  /^\$\$([^]+?)\$\$|^\\\\\[([^]+?)\\\\\]|^(\\begin\{((?:equation|align|gather|multline)\*?)\}[^]+?\\end\{\4\})/;

function tokenOf(text: string, display: boolean): Maths | undefined {
  const match = (display ? DISPLAY : INLINE).exec(text);
  return match ? { type: "maths", raw: match[0], tex: match[1] ?? match[2] ?? match[3], display } : undefined;
}

export const MATHS: readonly TokenizerExtension[] = [
  { name: "maths", level: "block", tokenizer: (text) => tokenOf(text, true) },
  {
    name: "maths",
    level: "inline",
    start: (text) => /\$|\\\\[([]|\\begin\{/.exec(text)?.index,
    tokenizer: (text) => tokenOf(text, true) ?? tokenOf(text, false),
  },
];

/** Undefined if it is not well-formed maths, and is to be shown as it was typed. */
export function mathMl({ tex, display }: Maths): string | undefined {
  try {
    return temml.renderToString(tex, { displayMode: display, throwOnError: true });
  } catch {
    return undefined;
  }
}
