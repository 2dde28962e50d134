// The LL(1) parsing table (dragon book, section 4.4.3).
import type { Budget } from "../../base/budget.js";
import { entry } from "../../base/lazy.js";
import { firstOfString, type Sets } from "../analysis/sets.js";
import type { Grammar, Sym } from "../grammar.js";

/** A rule stands under a terminal that can start its right side, or, if that is nullable, that can follow its left. */
export type LlEntry = { readonly rule: number; readonly because: "first" | "follow" };

export type LlConflict = { readonly nonterminal: Sym; readonly terminal: Sym; readonly entries: readonly LlEntry[] };

export type LlTable = {
  readonly grammar: Grammar;
  /** By nonterminal, then terminal. Entries are in rule order. */
  readonly cells: readonly ReadonlyMap<Sym, readonly LlEntry[]>[];
  readonly conflicts: readonly LlConflict[];
};

export function llTable(grammar: Grammar, sets: Sets, budget: Budget): LlTable {
  const cells = grammar.names.map(() => new Map<Sym, LlEntry[]>());
  grammar.rules.forEach(({ left, right }, rule) => {
    const { first, nullable } = firstOfString(sets, right);
    const enter = (terminals: readonly Sym[], entered: LlEntry): void => {
      budget.spend(1 + terminals.length);
      for (const terminal of terminals) entry(cells[left], terminal, () => []).push(entered);
    };
    enter(first.members(), { rule, because: "first" });
    if (nullable)
      enter(
        sets.follow[left].members().filter((terminal) => !first.has(terminal)),
        { rule, because: "follow" },
      );
  });
  const conflicts = cells.flatMap((row, nonterminal) =>
    [...row]
      .filter(([, entries]) => entries.length > 1)
      .sort(([a], [b]) => a - b)
      .map(([terminal, entries]) => ({ nonterminal, terminal, entries })),
  );
  return { grammar, cells, conflicts };
}

/** In a conflict, a rule that consumes the terminal beats an empty one, which ties an `else` to the nearest `if`. */
export function preferred(entries: readonly LlEntry[]): number {
  return (entries.find(({ because }) => because === "first") ?? entries[0]).rule;
}
