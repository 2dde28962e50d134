// Small grammars with a wanted property. Each is drawn at random, and kept only if the real analysis finds the property.
import type { Budget } from "../../base/budget.js";
import { Analysis } from "../../parsing/analysis.js";
import { factsByRounds } from "../../parsing/analysis/rounds.js";
import { type DraftRule, type Grammar, makeGrammar, nonterminalsOf } from "../../parsing/grammar.js";
import { type Random, search } from "../random.js";

const NONTERMINALS = ["S", "A", "B", "C", "D"];
const TERMINALS = ["a", "b", "c", "d", "e"];

type Shape = {
  readonly nonterminals: number;
  readonly terminals: number;
  /** How likely a nonterminal other than the start is to have an empty rule. */
  readonly empty: number;
  /** How likely a symbol of a right side is to be a nonterminal. */
  readonly nested: number;
};

function drawRules(random: Random, shape: Shape): DraftRule[] {
  const nonterminals = NONTERMINALS.slice(0, shape.nonterminals);
  const symbol = (): string =>
    random.pick(random.chance(shape.nested) ? nonterminals : TERMINALS.slice(0, shape.terminals));
  return nonterminals.flatMap((left, at) => {
    const rights = Array.from({ length: random.between(1, 2) }, () =>
      Array.from({ length: random.between(1, 3) }, symbol),
    );
    if (at > 0 && random.chance(shape.empty)) rights.push([]);
    return rights.map((right) => ({ left, right }));
  });
}

/** No useless symbol, no rule twice and no cycle: nothing that would distract from the point of the exercise. */
function tidy(rules: readonly DraftRule[], budget: Budget): Analysis | undefined {
  budget.spend(rules.length);
  if (new Set(rules.map(({ left, right }) => [left, ...right].join(" "))).size < rules.length) return undefined;
  const analysis = new Analysis(makeGrammar({ start: rules[0].left, rules }), budget);
  const { useful } = analysis.usefulness();
  return rules.every((_, rule) => useful[rule]) && !hasCycle(analysis) ? analysis : undefined;
}

function hasCycle({ grammar, sets }: Analysis): boolean {
  const { nullable } = sets();
  return nonterminalsOf(grammar).some((start) => {
    const reached = new Set([start]);
    for (const symbol of reached) {
      for (const { right } of grammar.rulesOf[symbol].map((rule) => grammar.rules[rule])) {
        const alone = right.filter((_, at) => right.every((other, place) => place === at || nullable[other]));
        if (alone.includes(start)) return true;
        for (const next of alone) reached.add(next);
      }
    }
    return false;
  });
}

function written(grammar: Grammar): string {
  const { names, rules, rulesOf } = grammar;
  const side = (rule: number): string => rules[rule].right.map((symbol) => names[symbol]).join(" ") || "ε";
  return nonterminalsOf(grammar)
    .map((left) => `${names[left]} → ${rulesOf[left].map(side).join(" | ")}`)
    .join("\n");
}

/** A nonterminal is nullable only through others, and both FIRST and FOLLOW get symbols from behind nullable ones. */
export function nullableChains(random: Random, budget: Budget): string {
  return search(() => {
    const analysis = tidy(drawRules(random, { nonterminals: 4, terminals: 5, empty: 0.7, nested: 0.55 }), budget);
    if (analysis === undefined || analysis.grammar.rules.length > 9 || analysis.grammar.end < 4) return undefined;
    const { grammar } = analysis;
    const facts = factsByRounds(grammar, budget);
    const passes = (kind: keyof typeof facts, least: number): boolean =>
      facts[kind].some((set) => [...set.values()].some(({ vanishing }) => vanishing.length >= least));
    const differ = (kind: "first" | "follow"): boolean =>
      new Set(nonterminalsOf(grammar).map((it) => analysis.sets()[kind][it].members().join())).size >= 3;
    const isRich = passes("nullable", 2) && passes("first", 2) && passes("follow", 1);
    return isRich && differ("first") && differ("follow") ? written(grammar) : undefined;
  });
}
