// From an automaton to an expression, by state elimination.
import type { Budget } from "../../base/budget.js";
import { entry } from "../../base/lazy.js";
import { tooLarge } from "../../base/limits.js";
import type { Trace } from "../../base/trace.js";
import { figure } from "../../base/words.js";
import { type CharSet, sizeOf, unionOf } from "../charset.js";
import { chain, chars, childrenOf, EMPTY, EPSILON, type Regex } from "../regex/regex.js";
import { type Automaton, accepts, mergeParallel, statesOf } from "./automaton.js";

export type RegexEdge = { readonly from: number; readonly to: number; readonly regex: Regex };

/** The first step removes nothing: it adds a new start, numbered `size`, and a new final state, numbered `size + 1`. */
export type EliminationStep = { readonly removed?: number; readonly changed: readonly RegexEdge[] };

/** The expression can be exponentially larger than the automaton. */
const MOST = { signs: 50_000, depth: 900 };

/** Makes expressions, tidied by laws such as εr = r and rr* = r+. Equal expressions are one object. */
class Algebra {
  private readonly made = new Map<string, Regex>();
  private readonly facts = new Map<Regex, { id: number; size: number; depth: number; nullable: boolean }>([
    [EPSILON, { id: 0, size: 1, depth: 0, nullable: true }],
  ]);

  constructor(private readonly budget: Budget) {}

  size(regex: Regex): number {
    return this.factsOf(regex).size;
  }

  /** Two or three characters read better as alternatives than as a class. */
  set(set: CharSet): Regex {
    if (sizeOf(set) > 3 || sizeOf(set) === 1) return this.intern(chars(set));
    const codes = set.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index));
    return this.intern(
      chain(
        "union",
        codes.map((code) => this.intern(chars([[code, code]]))),
      ),
    );
  }

  union(a: Regex | undefined, b: Regex): Regex {
    if (a === undefined) return b;
    const alternatives = (regex: Regex): readonly Regex[] =>
      regex.kind === "union"
        ? regex.parts
        : regex.kind === "optional"
          ? [EPSILON, ...alternatives(regex.body)]
          : [regex];
    const all = [...new Set([...alternatives(a), ...alternatives(b)])];
    const sets = all.flatMap((part) => (part.kind === "chars" ? [part.set] : []));
    const others = all.filter((part) => part !== EPSILON && part.kind !== "chars");
    const parts = [...(sets.length > 0 ? alternatives(this.set(unionOf(sets))) : []), ...others];
    if (parts.length === 0) return EPSILON;
    const body = this.intern(chain("union", parts));
    if (!all.includes(EPSILON) || this.factsOf(body).nullable) return body;
    return body.kind === "plus" ? this.star(body) : this.intern({ kind: "optional", body });
  }

  concat(...operands: readonly Regex[]): Regex {
    const factors = (regex: Regex): readonly Regex[] =>
      regex.kind === "concat" ? regex.parts : regex === EPSILON ? [] : [regex];
    const parts: Regex[] = [];
    for (const part of operands.flatMap(factors)) {
      const body = part.kind === "star" ? factors(part.body) : [];
      const repeatsLast = body.length > 0 && body.every((factor, index) => parts.at(index - body.length) === factor);
      if (repeatsLast && part.kind === "star")
        parts.splice(-body.length, body.length, this.intern({ kind: "plus", body: part.body }));
      else parts.push(part);
    }
    return this.intern(chain("concat", parts));
  }

  star(body: Regex | undefined): Regex {
    if (body === undefined || body === EPSILON) return EPSILON;
    return body.kind === "star" || body.kind === "plus" || body.kind === "optional"
      ? this.star(body.body)
      : this.intern({ kind: "star", body });
  }

  private factsOf(regex: Regex): { id: number; size: number; depth: number; nullable: boolean } {
    return entry(this.facts, regex, () => {
      const children = childrenOf(regex).map((child) => this.factsOf(child));
      const nullable =
        regex.kind === "star" ||
        regex.kind === "optional" ||
        (regex.kind === "concat" ? children.every((it) => it.nullable) : children.some((it) => it.nullable));
      return {
        id: this.facts.size,
        size: children.reduce((sum, it) => sum + it.size, 1),
        depth: children.reduce((most, it) => Math.max(most, it.depth + 1), 0),
        nullable,
      };
    });
  }

  private intern(regex: Regex): Regex {
    if (regex === EPSILON) return regex;
    const children = childrenOf(regex);
    this.budget.spend(1 + children.length);
    const key = `${regex.kind} ${regex.kind === "chars" ? regex.set.join() : children.map((child) => this.factsOf(child).id).join()}`;
    const known = entry(this.made, key, () => regex);
    const { size, depth } = this.factsOf(known);
    if (size > MOST.signs || depth > MOST.depth)
      tooLarge(
        "expression-limit",
        `the expression would pass the limit of ${figure(MOST.signs)} signs or ${MOST.depth} levels`,
      );
    return known;
  }
}

/** Choosing each next state looks at all that are left, so the work grows as the square of this. */
const MOST_STATES = 2000;

export function eliminate(automaton: Automaton, budget: Budget, trace?: Trace<EliminationStep>): Regex {
  if (automaton.size > MOST_STATES)
    tooLarge("expression-limit", `state elimination is limited to ${figure(MOST_STATES)} states`);
  const algebra = new Algebra(budget);
  const [start, final] = [automaton.size, automaton.size + 1];
  const leaving = Array.from({ length: final + 1 }, () => new Map<number, Regex>());
  const entering = Array.from({ length: final + 1 }, () => new Map<number, Regex>());
  const add = (from: number, to: number, more: Regex): RegexEdge => {
    const regex = algebra.union(leaving[from].get(to), more);
    leaving[from].set(to, regex);
    entering[to].set(from, regex);
    return { from, to, regex };
  };
  const left = new Set(statesOf(automaton));
  const first = [
    add(start, automaton.starts[0], EPSILON),
    ...mergeParallel(automaton.edges).map(({ from, to, on }) => add(from, to, on ? algebra.set(on) : EPSILON)),
    ...[...left].filter((state) => accepts(automaton, state)).map((state) => add(state, final, EPSILON)),
  ];
  trace?.({ changed: first });

  // How much longer the labels get if this state goes next.
  const growth = (state: number): number => {
    const loop = leaving[state].get(state);
    const weigh = (edges: Map<number, Regex>): { count: number; size: number } => {
      let size = 0;
      for (const [other, regex] of edges) if (other !== state) size += algebra.size(regex);
      return { count: edges.size - (loop ? 1 : 0), size };
    };
    const [ins, outs] = [weigh(entering[state]), weigh(leaving[state])];
    return (
      ins.size * (outs.count - 1) +
      outs.size * (ins.count - 1) +
      (loop ? algebra.size(loop) * ins.count * outs.count : 0)
    );
  };
  while (left.size > 0) {
    budget.spend(left.size);
    const removed = [...left]
      .map((state) => ({ state, cost: growth(state) }))
      .reduce((best, it) => (it.cost < best.cost ? it : best)).state;
    const loop = algebra.star(leaving[removed].get(removed));
    const [ins, outs] = [entering, leaving].map((side) => [...side[removed]].filter(([other]) => other !== removed));
    const changed = ins.flatMap(([from, before]) =>
      outs.map(([to, after]) => add(from, to, algebra.concat(before, loop, after))),
    );
    for (const [from] of ins) leaving[from].delete(removed);
    for (const [to] of outs) entering[to].delete(removed);
    left.delete(removed);
    trace?.({ removed, changed });
  }
  return leaving[start].get(final) ?? EMPTY;
}
