// Nullable, FIRST and FOLLOW as the textbook finds them: go through the rules again and again until nothing changes.
// Each fact keeps the rule that gave it, so its explanation is a walk over the result.
import type { Budget } from "../../base/budget.js";
import { tooLarge } from "../../base/limits.js";
import { figure } from "../../base/words.js";
import { type Grammar, isTerminal, nonterminalsOf, type Sym } from "../grammar.js";
import { leftEdge } from "./sets.js";

/** In FIRST, it says that the nonterminal is nullable. */
export const EPSILON = -1;

export type Fact = {
  readonly set: "first" | "follow";
  readonly owner: Sym;
  readonly member: Sym;
  readonly round: number;
  /** None for the end marker after the start symbol. */
  readonly rule?: number;
  /** The stretch of the right side that must vanish for this to hold. */
  readonly vanishing: readonly Sym[];
  /** The fact that the member was copied from. */
  readonly from?: Fact;
};

/** By nonterminal, then member. Each set has its own rounds, and FOLLOW's start once FIRST is complete. */
export type Facts = Readonly<Record<"nullable" | "first" | "follow", readonly ReadonlyMap<Sym, Fact>[]>>;

const MOST_WORK = 15_000_000;

export function factsByRounds(grammar: Grammar, budget: Budget): Facts {
  const [nullable, first, follow] = [0, 1, 2].map(() => grammar.names.map(() => new Map<Sym, Fact>()));
  let work = 0;
  let changed = false;
  const spend = (steps: number): void => {
    budget.spend(steps);
    if ((work += steps) <= MOST_WORK) return;
    tooLarge(
      "rounds-limit",
      `working round by round takes more than the limit of ${figure(MOST_WORK)} steps`,
      undefined,
      {
        hint: "without `--steps` and `--why` the sets are found directly",
      },
    );
  };
  const add = (sets: Map<Sym, Fact>[], fact: Fact): void => {
    sets[fact.owner].set(fact.member, fact);
    changed = true;
    spend(20);
  };
  const untilStable = (visit: (rule: number, round: number) => void): void => {
    changed = true;
    for (let round = 1; changed; round++) {
      changed = false;
      spend(4 * grammar.rules.length);
      for (const rule of grammar.rules.keys()) visit(rule, round);
    }
  };
  const copy = (source: Sym, from: Map<Sym, Fact>[], into: Map<Sym, Fact>[], fact: Omit<Fact, "member">): void => {
    spend(1 + from[source].size);
    if (isTerminal(grammar, source) && !into[fact.owner].has(source)) add(into, { ...fact, member: source });
    for (const [member, known] of from[source])
      if (!into[fact.owner].has(member)) add(into, { ...fact, member, from: known });
  };

  untilStable((rule, round) => {
    const { left, right } = grammar.rules[rule];
    if (nullable[left].size > 0 || right.some((symbol) => nullable[symbol].size === 0)) return;
    add(nullable, { set: "first", owner: left, member: EPSILON, round, rule, vanishing: right });
  });
  const vanishes = nullable.map(({ size }) => size > 0);

  untilStable((rule, round) => {
    const { left, right } = grammar.rules[rule];
    leftEdge(right, vanishes).forEach((symbol, at) => {
      copy(symbol, first, first, { set: "first", owner: left, round, rule, vanishing: right.slice(0, at) });
    });
  });

  if (!grammar.hasStartRule)
    add(follow, { set: "follow", owner: grammar.start, member: grammar.end, round: 0, vanishing: [] });
  untilStable((rule, round) => {
    const { left, right } = grammar.rules[rule];
    right.forEach((owner, at) => {
      for (let next = at + 1; !isTerminal(grammar, owner); next++) {
        const fact = { set: "follow", owner, round, rule, vanishing: right.slice(at + 1, next) } as const;
        if (next === right.length) copy(left, follow, follow, fact);
        else copy(right[next], first, follow, fact);
        if (!vanishes[right[next]]) break;
      }
    });
  });
  return { nullable, first, follow };
}

/** The facts of each round that added any. */
export function byRound(grammar: Grammar, sets: Facts["first"]): Fact[][] {
  const rounds: Fact[][] = [];
  for (const owner of nonterminalsOf(grammar))
    for (const fact of sets[owner].values()) (rounds[fact.round] ??= []).push(fact);
  return rounds.filter(Boolean);
}

/** From a fact back to the rule in which its terminal stands. */
export function chainOf(fact: Fact): Fact[] {
  const chain = [fact];
  for (let from = fact.from; from !== undefined; from = from.from) chain.push(from);
  return chain;
}
