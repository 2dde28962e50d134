import type { Content } from "./wire.js";

type Entry = { readonly line: number; readonly input: string; readonly output: string | null };

/** There is one session, since history is not kept across restarts. */
const SESSION = 1;

/** `*` and `?` as in a shell, without the backtracking that a RegExp could need. */
function matchesGlob(pattern: string, text: string): boolean {
  let [at, star, resume] = [0, -1, 0];
  for (let index = 0; index < text.length; ) {
    if (pattern[at] === "*") [star, resume] = [at++, index];
    else if (pattern[at] === "?" || pattern[at] === text[index]) [at, index] = [at + 1, index + 1];
    else if (star >= 0) [at, index] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(pattern.slice(at));
}

/** Beyond this the oldest cells are forgotten, or a few dozen large ones would fill the kernel. */
const MOST_CHARACTERS = 4_000_000;

function sizeOf({ input, output }: Entry): number {
  return input.length + (output?.length ?? 0);
}

export class History {
  private readonly entries: Entry[] = [];
  private size = 0;

  add(entry: Entry): void {
    this.entries.push(entry);
    this.size += sizeOf(entry);
    while (this.size > MOST_CHARACTERS) this.size -= sizeOf(this.entries.splice(0, 1)[0]);
  }

  /** Answers a `history_request`. */
  query(request: Content): unknown[] {
    const number = (name: string): number | undefined =>
      typeof request[name] === "number" ? request[name] : undefined;
    let found = this.entries;
    if (request.hist_access_type === "range") {
      const ours = [0, SESSION].includes(number("session") ?? 0);
      found = found.filter(({ line }) => ours && line >= (number("start") ?? 0) && line < (number("stop") || Infinity));
    } else {
      const { pattern } = request;
      if (request.hist_access_type === "search" && typeof pattern === "string")
        found = found.filter(({ input }) => matchesGlob(pattern, input));
      if (request.unique === true)
        found = [...new Map(found.map((it) => [it.input, it])).values()].sort((a, b) => a.line - b.line);
      found = found.slice(Math.max(0, found.length - (number("n") ?? Infinity)));
    }
    return found.map(({ line, input, output }) => [SESSION, line, request.output === true ? [input, output] : input]);
  }
}
