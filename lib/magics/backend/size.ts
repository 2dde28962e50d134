// Keeps a notebook's documents to a size that can be read. The command line and JSON are never cut.
import { count, figure } from "../../base/words.js";
import type { Document } from "../../view/document.js";
import { callout, prose } from "../../view/parts.js";

export type Audience = { readonly inNotebook: boolean };

/** The document for the first `most` items, and a note if there are more. */
export function firstOf<Item>(
  items: readonly Item[],
  most: number,
  noun: string,
  { inNotebook }: Audience,
  document: (shown: readonly Item[]) => Document,
  plural?: string,
): Document {
  if (!inNotebook || items.length <= most) return document(items);
  const note = `These are the first ${figure(most)} of ${count(items.length, noun, plural)}. \`tigerlab run\` prints them all.`;
  return [...document(items.slice(0, most)), callout("info", prose(note))];
}
