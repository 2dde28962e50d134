// What the readers of trees and of three-address code share.
import { type Diagnostics, Failure } from "../base/diagnostic.js";
import { Stopped } from "../base/budget.js";
import { straighten } from "../base/encoding.js";
import type { Source } from "../base/source.js";

/** The text with its comments blanked, so that offsets still hold. They start with `#`, `//` or `/*`. */
export function withoutComments(source: Source): string {
  return straighten(source.text).replace(/(?:#|\/\/).*|\/\*[^]*?(?:\*\/|$)/g, (comment) => comment.replace(/[^\n]/g, " "));
}

/** Reports the mistake that `read` stops at, so that the next part can still be read. */
export function attempt<T>(diagnostics: Diagnostics, read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof Failure) || thrown instanceof Stopped) throw thrown;
    for (const diagnostic of thrown.diagnostics) diagnostics.add(diagnostic);
    return undefined;
  }
}
