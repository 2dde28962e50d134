import { type CharSet, unionOf } from "../charset.js";

/** A chain of alternatives or of concatenations is one node, so a tree is only as deep as its brackets. */
export type Regex =
  | { readonly kind: "empty" }
  | { readonly kind: "epsilon" }
  | { readonly kind: "chars"; readonly set: CharSet }
  | { readonly kind: "concat" | "union"; readonly parts: readonly Regex[] }
  | { readonly kind: "star" | "plus" | "optional"; readonly body: Regex }
  | { readonly kind: "repeat"; readonly body: Regex; readonly least: number; readonly most: number }
  | { readonly kind: "name"; readonly name: string; readonly body: Regex };

export const EMPTY: Regex = { kind: "empty" };
export const EPSILON: Regex = { kind: "epsilon" };

export function chars(set: CharSet): Regex {
  return set.length === 0 ? EMPTY : { kind: "chars", set };
}

export function chain(kind: "concat" | "union", parts: readonly Regex[]): Regex {
  if (parts.length === 0) return kind === "concat" ? EPSILON : EMPTY;
  return parts.length === 1 ? parts[0] : { kind, parts };
}

export function childrenOf(regex: Regex): readonly Regex[] {
  return "parts" in regex ? regex.parts : "body" in regex ? [regex.body] : [];
}

/** The set, if every word of the expression is plainly one character. */
export function asCharSet(regex: Regex, known: Map<Regex, CharSet | undefined> = new Map()): CharSet | undefined {
  if (regex.kind === "chars") return regex.set;
  if (regex.kind !== "name" && regex.kind !== "union") return undefined;
  if (!known.has(regex)) {
    const sets = childrenOf(regex).map((child) => asCharSet(child, known));
    known.set(regex, sets.every((set) => set !== undefined) ? unionOf(sets) : undefined);
  }
  return known.get(regex);
}
