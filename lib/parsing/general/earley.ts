// Earley's parser, for any context-free grammar. Each item remembers every way it was reached, which makes the chart a
// shared forest of all the trees.
import type { Budget } from "../../base/budget.js";
import { entry } from "../../base/lazy.js";
import { tooLarge } from "../../base/limits.js";
import type { Trace } from "../../base/trace.js";
import { figure } from "../../base/words.js";
import { errorToken, type Sym } from "../grammar.js";
import { type Item, type Items, NOTHING } from "../lr/items.js";
import type { Token } from "../tokens.js";
import type { Rejection } from "../tree.js";

/** A symbol over a stretch of the input. `ways` are its complete items, and a token has none. */
export type SymbolNode = { readonly symbol: Sym; readonly ways: ItemNode[]; readonly token?: Token; count?: number };

/** A rule up to its dot, over a stretch that starts at `origin`. Way i is the item `before[i]` and then `last[i]`. */
export type ItemNode = {
  readonly item: Item;
  readonly rule: number;
  readonly origin: number;
  readonly before: ItemNode[];
  readonly last: SymbolNode[];
  count?: number;
};

/** The first way to each node uses only older nodes, so following first ways always ends, even in a cyclic grammar. */
export type Chart =
  { readonly root: SymbolNode; readonly error?: undefined } | { readonly root?: undefined; readonly error: Rejection };

/** An item has entered the set at a place in the input. */
export type EarleyStep = { readonly at: number; readonly item: Item; readonly origin: number };

export type Manner = {
  /** With a listener nothing is left out, so the sets are the textbook's. */
  readonly trace?: Trace<EarleyStep>;
  /** No rule may end before this many tokens, which makes the trees those of a right-sentential form. */
  readonly reducesFrom?: number;
};

/** What the chart may cost, in ways. An item weighs as much as many ways. */
const MOST_WAYS = 12_000_000;
const ITEM_WEIGHT = 12;

/** `items` must not shift the end marker. The tokens may hold nonterminals, which then are leaves. */
export function earley(
  items: Items,
  tokens: readonly Token[],
  budget: Budget,
  { trace, reducesFrom = 0 }: Manner = {},
): Chart {
  const { grammar, next, ruleOf, firstItem } = items;
  const { follow, first, nullable } = items.sets();
  /** For each place in the input: by symbol, the items that wait for it. */
  const waiting: Map<Sym, ItemNode[]>[] = [];
  let size = 0;

  /**
   * Builds the set of items at a place, and gives the start symbol's node if it ends there. With a `lookahead`, what
   * that terminal rules out is left out: this keeps right recursion from taking quadratic time.
   */
  function fill(at: number, lookahead: Sym | undefined): SymbolNode | undefined {
    const known = new Map<number, ItemNode>();
    const ended = new Map<number, SymbolNode>();
    const agenda: ItemNode[] = [];
    const waits = (waiting[at] = new Map<Sym, ItemNode[]>());
    const endedAt = (symbol: Sym, origin: number): number => origin * grammar.names.length + symbol;
    const advance = (before: ItemNode, last: SymbolNode): void => {
      const { item, rule, origin } = before;
      const node = known.get(origin * next.length + item + 1);
      if (node === undefined) {
        agenda.push({ item: item + 1, rule, origin, before: [before], last: [last] });
        known.set(origin * next.length + item + 1, agenda[agenda.length - 1]);
      } else {
        node.before.push(before);
        node.last.push(last);
      }
      budget.spend();
      size++;
    };
    const predict = (symbol: Sym): void => {
      for (const rule of grammar.rulesOf[symbol]) {
        const head = next[firstItem[rule]];
        if (
          lookahead !== undefined &&
          head !== NOTHING &&
          head !== grammar.end &&
          !nullable[head] &&
          !first[head].has(lookahead)
        )
          continue;
        agenda.push({ item: firstItem[rule], rule, origin: at, before: [], last: [] });
      }
    };

    // Where a Yacc rule names the end marker, it matches at the end without being used up.
    if (at === tokens.length) ended.set(endedAt(grammar.end, at), { symbol: grammar.end, ways: [] });
    if (at === 0) predict(grammar.start);
    else {
      const token = tokens[at - 1];
      const scanned = { symbol: token.symbol, ways: [], token };
      for (const node of waiting[at - 1].get(token.symbol) ?? []) advance(node, scanned);
    }
    for (const node of agenda) {
      budget.spend();
      if ((size += ITEM_WEIGHT) > MOST_WAYS) giveUp();
      trace?.({ at, item: node.item, origin: node.origin });
      const symbol = next[node.item];
      if (symbol !== NOTHING) {
        if (!waits.has(symbol)) predict(symbol);
        entry(waits, symbol, () => []).push(node);
        const empty = ended.get(endedAt(symbol, at));
        if (empty !== undefined) advance(node, empty);
        continue;
      }
      const { left } = grammar.rules[ruleOf[node.item]];
      if (at < reducesFrom || (lookahead !== undefined && !follow[left].has(lookahead))) continue;
      const completed = entry(ended, endedAt(left, node.origin), (): SymbolNode => ({ symbol: left, ways: [] }));
      if (completed.ways.push(node) === 1)
        for (const parent of waiting[node.origin].get(left) ?? []) advance(parent, completed);
    }
    return ended.get(endedAt(grammar.start, 0));
  }

  for (let at = 0; ; at++) {
    const symbol = tokens[at]?.symbol ?? grammar.end;
    const looksAhead = trace === undefined && symbol >= 0 && symbol < grammar.terminalCount;
    const root = fill(at, looksAhead ? symbol : undefined);
    if (at === tokens.length && root !== undefined) return { root };
    if (at < tokens.length && waiting[at].has(symbol)) continue;
    const mayEnd = (looksAhead ? fill(at, undefined) : root) !== undefined || waiting[at].has(grammar.end);
    const expected = [...waiting[at].keys()].filter((it) => it < grammar.end && it !== errorToken(grammar));
    return { error: { at, expected: [...expected.sort((a, b) => a - b), ...(mayEnd ? [grammar.end] : [])] } };
  }
}

function giveUp(): never {
  return tooLarge(
    "forest-limit",
    `the trees of this input need more than the limit of ${figure(MOST_WAYS)} links`,
    undefined,
    {
      hint: "try a shorter input; or `--method lalr`, which builds one tree",
    },
  );
}
