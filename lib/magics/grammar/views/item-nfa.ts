// The NFA of items, from which the subset construction would make the LR(0) automaton.
import { tooLarge } from "../../../base/limits.js";
import { count, figure } from "../../../base/words.js";
import type { Graph, GraphEdge, Inline } from "../../../view/document.js";
import { callout, code, muted, paragraph, plain, prose } from "../../../view/parts.js";
import { isDrawable } from "../../../view/pictures/draw.js";
import type { GraphData } from "./automaton.js";
import { grammarView, rowLimit } from "./shared.js";

const MOST_EDGES = 200_000;

export const nfa = grammarView<GraphData<string>>(
  { title: "NFA of items", summary: "Each LR(0) item as a state, with ε edges where closure adds items" },
  ({ analysis, print: base, context }) => {
    const items = analysis.items(base.style.shiftsEnd);
    const print = base.augmented(items);
    const { grammar } = items;
    const found = new Set(items.startKernel());
    const edges: { from: number; to: number; symbol?: number }[] = [];
    for (const from of found) {
      const symbol = items.next[from];
      if (symbol < 0) continue;
      for (const edge of [
        { from, to: from + 1, symbol },
        ...grammar.rulesOf[symbol].map((rule) => ({ from, to: items.firstItem[rule] })),
      ]) {
        context.budget.spend();
        found.add(edge.to);
        if (edges.push(edge) > MOST_EDGES)
          tooLarge("edge-limit", `the NFA of items has more than the limit of ${figure(MOST_EDGES)} edges`);
      }
    }
    const name = (item: number): string => plain(print.item(items, item));
    const complete = [...found].filter((item) => items.next[item] < 0);
    const label = (symbol?: number): Inline => (symbol === undefined ? code(print.epsilon) : print.symbol(symbol));
    const picture = (): Graph => ({
      kind: "graph",
      alt: `The NFA of ${count(found.size, "item")}`,
      layout: "right",
      nodes: [...found].map((item) => ({
        id: String(item),
        label: print.item(items, item),
        shape: "box",
        start: items.startKernel().includes(item),
        accepting: items.next[item] < 0,
      })),
      edges: edges.map(
        ({ from, to, symbol }): GraphEdge => ({
          from: String(from),
          to: String(to),
          label: label(symbol),
          dashed: symbol === undefined,
        }),
      ),
    });
    const isShown = isDrawable(found.size, edges.length) || found.size <= rowLimit(context, 150);
    return {
      data: () => ({
        states: [...found].map(name),
        start: name(items.startKernel()[0]),
        accepting: complete.map(name),
        edges: edges.map(({ from, to, symbol }) => ({
          from: name(from),
          to: name(to),
          label: symbol === undefined ? print.epsilon : print.word([symbol]),
        })),
      }),
      document: () =>
        isShown
          ? [
              picture(),
              paragraph(
                muted(
                  "A complete item has a double frame. The subset construction turns this into the LR(0) automaton.",
                ),
              ),
            ]
          : [
              callout(
                "info",
                prose(
                  `With ${count(found.size, "item")} and ${count(edges.length, "edge")} the NFA is too large to draw. \`--limit ${found.size}\` lists it.`,
                ),
              ),
            ],
    };
  },
);
