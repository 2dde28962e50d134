// Removing left recursion (dragon book, algorithm 4.19).
import { leftRecursions } from "../analysis/properties.js";
import { removeEpsilonRules, removeRuleless, removeUnitRules } from "./clean.js";
import { distinct, Workbench } from "./workbench.js";

/** The book substitutes every earlier nonterminal. Doing so only along a left-recursive cycle changes far less. */
export type Scope = "cycles" | "everywhere";

export function removeLeftRecursion(bench: Workbench, scope: Scope): void {
  // The book's algorithm assumes no ε rules and no cycles, but they seldom get in its way: so try it first.
  const trial = new Workbench(bench.grammar(), bench.budget);
  eliminate(trial, scope);
  if (groupsOf(trial).length > 0) {
    bench.tell({ kind: "hidden-recursion", names: groupsOf(bench).flat() });
    removeEpsilonRules(bench);
    removeUnitRules(bench);
  }
  eliminate(bench, scope);
}

function groupsOf(bench: Workbench): string[][] {
  const grammar = bench.grammar();
  return leftRecursions(grammar, bench.budget).map(({ members }) => members.map((symbol) => grammar.names[symbol]));
}

function eliminate(bench: Workbench, scope: Scope): void {
  for (const group of scope === "cycles" ? groupsOf(bench) : [bench.nonterminals()]) {
    const rank = new Map(group.map((name, at) => [name, at]));
    group.forEach((name, at) => {
      const nextAfter = (done: number): number =>
        bench
          .of(name)
          .reduce(
            (least, [head]) => ((rank.get(head) ?? -1) > done ? Math.min(least, rank.get(head) ?? least) : least),
            at,
          );
      for (let earlier = nextAfter(-1); earlier < at; earlier = nextAfter(earlier))
        substitute(bench, name, group[earlier]);
      removeDirect(bench, name);
    });
  }
  removeRuleless(bench);
}

/** A → B γ becomes A → δ γ for each B → δ. */
function substitute(bench: Workbench, into: string, name: string): void {
  let added = 0;
  const bodies = bench.of(into).flatMap((body) =>
    body[0] !== name
      ? [body]
      : bench.of(name).map((head) => {
          bench.reserve((added += head.length + body.length));
          return [...head, ...body.slice(1)];
        }),
  );
  bench.set(into, distinct(bodies));
  bench.tell({ kind: "substitute", into, name });
}

/** A → A α | β becomes A → β A' and A' → α A' | ε. A rule A → A just goes. */
function removeDirect(bench: Workbench, name: string): void {
  const recursive = bench.of(name).filter((body) => body[0] === name);
  if (recursive.length === 0) return;
  const others = bench.of(name).filter((body) => body[0] !== name);
  const rests = recursive.filter((body) => body.length > 1).map((body) => body.slice(1));
  const tail = rests.length > 0 && others.length > 0 ? bench.fresh(name) : undefined;
  bench.set(name, tail === undefined ? others : others.map((body) => [...body, tail]));
  if (tail !== undefined) bench.set(tail, [...rests.map((rest) => [...rest, tail]), []]);
  bench.tell({ kind: "direct-recursion", name, tail });
}
