import { straighten } from "../base/encoding.js";
import type { Source } from "../base/source.js";

/** The text with its comments blanked, so that offsets still hold. They start with `#`, `//` or `/*`, but `#'c0` is code. */
export function withoutComments(source: Source): string {
  return straighten(source.text).replace(/(?:#(?!['`])|\/\/).*|\/\*[^]*?(?:\*\/|$)/g, (comment) =>
    comment.replace(/[^\n]+/g, (line) => " ".repeat(line.length)),
  );
}
