// The requests that an editor makes while a cell is typed. Jupyter counts code points, and we count UTF-16 units.
import type { Asker } from "../worker/protocol.js";
import type { Content } from "./wire.js";

export function codeOf(request: Content): string {
  return typeof request.code === "string" ? request.code : "";
}

function placeOf(request: Content): { code: string; cursor: number } {
  const code = codeOf(request);
  const points = typeof request.cursor_pos === "number" ? request.cursor_pos : Infinity;
  return { code, cursor: Array.from(code).slice(0, points).join("").length };
}

export async function completeReply(request: Content, supervisor: Asker): Promise<object> {
  const place = placeOf(request);
  const { start, end, matches } = (await supervisor.ask("complete", place)).answer ?? {
    start: place.cursor,
    end: place.cursor,
    matches: [],
  };
  const [first, last] = [start, end].map((offset) => Array.from(place.code.slice(0, offset)).length);
  const types = matches.map(({ text, kind }) => ({ start: first, end: last, text, type: kind }));
  return {
    status: "ok",
    matches: matches.map(({ text }) => text),
    cursor_start: first,
    cursor_end: last,
    metadata: { _jupyter_types_experimental: types },
  };
}

export async function inspectReply(request: Content, supervisor: Asker): Promise<object> {
  const { answer } = await supervisor.ask("inspect", placeOf(request));
  return { status: "ok", found: answer !== undefined, data: answer ?? {}, metadata: {} };
}

export async function isCompleteReply(request: Content, supervisor: Asker): Promise<object> {
  const status = (await supervisor.ask("completeness", { code: codeOf(request) })).answer ?? "unknown";
  return status === "incomplete" ? { status, indent: "" } : { status };
}
