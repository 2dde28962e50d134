import { visible } from "../base/words.js";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** For text and attribute values, in HTML and SVG. */
export function escapeMarkup(text: string): string {
  return visible(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}
