// Pictures of the LR automaton, and of the NFA of items from which the subset construction would make it.
import { tooLarge } from "../../../base/limits.js";
import { count, figure } from "../../../base/words.js";
import type { LrMethod } from "../../../parsing/lr/automaton.js";
import type { Document, Graph, GraphEdge, GraphNode, Inline, Step } from "../../../view/document.js";
import { callout, code, muted, paragraph, plain, prose, runsOf, steps } from "../../../view/parts.js";
import { isDrawable } from "../../../view/pictures/draw.js";
import { stateName } from "./items.js";
import { askedState, itemsOf, itemText, type LrSubject, lrSubject, neighboursOf, uselessNote } from "./lr.js";
import { grammarView, leftOut, METHOD_NAMES, partLimit, rowLimit } from "./shared.js";

export type GraphData<State> = {
  states: State[];
  start: State;
  accepting: State[];
  edges: { from: State; to: State; label: string }[];
};

/** Boxes full of items stop being readable long before the layout gets slow. */
const MOST = { states: 40, items: 400, neighbours: 8, ownItems: 30, neighbourItems: 4, nfaEdges: 200_000 };

function accepts({ table, items }: LrSubject, state: number): boolean {
  return table.rows[state].reductions.some((rule) => items.isStartRule(rule));
}

function edgesFrom({ table }: LrSubject, from: number): { from: number; to: number; symbol: number }[] {
  return Array.from(table.rows[from].symbols, (symbol, at) => ({ from, to: table.rows[from].targets[at], symbol }));
}

export const automaton = grammarView<GraphData<number> & { method: LrMethod }>(
  {
    title: "LR automaton",
    summary: "The states of `--method`, drawn with their items; or with `--state N` one of them and its neighbours",
    aliases: ["dfa"],
  },
  (base) => {
    const subject = lrSubject(base);
    const { table, print, method } = subject;
    const asked = askedState(subject);
    const states = [...table.rows.keys()];
    const number = (state: number): number => print.stateNumber(state);
    return {
      data: () => ({
        method,
        states: states.map(number),
        start: number(0),
        accepting: states.filter((state) => accepts(subject, state)).map(number),
        edges: states
          .flatMap((state) => edgesFrom(subject, state))
          .map(({ from, to, symbol }) => ({ from: number(from), to: number(to), label: print.word([symbol]) })),
      }),
      document: () => [...automatonDocument(subject, asked), ...uselessNote(subject)],
    };
  },
);

function automatonDocument(subject: LrSubject, asked: number | undefined): Document {
  const { table, items, print, context, method } = subject;
  const { rows } = table;
  const name = `${METHOD_NAMES[method]} automaton`;
  const fits =
    rows.length <= (context.options.limit ?? MOST.states) &&
    isDrawable(
      rows.length,
      rows.reduce((sum, row) => sum + row.targets.length, 0),
    ) &&
    rows.reduce((sum, row) => sum + items.closure(row.kernel).length, 0) <=
      MOST.items * Math.max(1, rows.length / MOST.states);
  if (asked === undefined && fits) {
    const whole = graphOf(
      subject,
      [...rows.keys()],
      () => Infinity,
      `The ${name}, with ${count(rows.length, "state")}`,
    );
    const legend = paragraph(
      muted(
        `The ${name} has ${count(rows.length, "state")}. Closure items are shaded, and the accepting state has a double frame.`,
      ),
    );
    return [...(context.options.steps ? growingSteps(subject, whole) : []), whole, legend];
  }
  const centre = asked ?? table.conflicts[0]?.state ?? 0;
  const { before, after } = neighboursOf(table, centre);
  const most = context.options.limit ?? MOST.neighbours;
  const shown = [...new Set([centre, ...before.slice(0, most), ...after.slice(0, most)])];
  const graph = graphOf(
    subject,
    shown,
    (state) => (state === centre ? partLimit(context, MOST.ownItems) : 0),
    `State ${print.stateNumber(centre)} of the ${name}`,
  );
  const id = String(centre);
  const why = `With ${count(rows.length, "state")} the ${name} is too large to draw, so this is state ${print.stateNumber(centre)} with its neighbours. \`--state N\` shows another.`;
  return [
    ...(asked === undefined ? [callout("info", prose(why))] : []),
    {
      ...graph,
      nodes: graph.nodes.map((node) => (node.id === id ? { ...node, mark: node.mark ?? "new" } : node)),
      edges: graph.edges.filter(({ from, to }) => from === id || to === id),
    },
    ...leftOut(
      shown.length - 1,
      new Set([...before, ...after]).size,
      "neighbour",
      ", and the view `items` lists every transition",
    ),
  ];
}

/** `mostItems` of 0 shows a few of the kernel's. */
function graphOf(
  subject: LrSubject,
  states: readonly number[],
  mostItems: (state: number) => number,
  alt: string,
): Graph {
  const { table, print } = subject;
  const nodes = states.map((state): GraphNode => {
    const all = itemsOf(subject, state);
    const most = mostItems(state);
    const shown =
      most === 0 ? all.filter(({ isKernel }) => isKernel).slice(0, MOST.neighbourItems) : all.slice(0, most);
    const more = shown.length < all.length ? [muted(`and ${count(all.length - shown.length, "more item")}`)] : [];
    const clashes = table.conflicts.filter((it) => it.state === state).map(({ terminal }) => terminal);
    const conflict = clashes.length === 0 ? "" : `: conflict on ${plain(print.some(clashes, 3))}`;
    return {
      id: String(state),
      label: stateName(subject, state) + conflict,
      shape: "box",
      lines: [...shown.map((it) => itemText(subject, it, most === 0 ? 3 : 6)), ...more],
      shadedLines: shown.filter(({ isKernel }) => !isKernel).length + more.length,
      start: state === 0,
      accepting: accepts(subject, state),
      mark: clashes.length > 0 ? "conflict" : undefined,
    };
  });
  const isShown = new Set(states);
  const edges = states.flatMap((state) => edgesFrom(subject, state)).filter(({ to }) => isShown.has(to));
  return {
    kind: "graph",
    alt,
    layout: "right",
    nodes,
    edges: edges.map(({ from, to, symbol }) => ({ from: String(from), to: String(to), label: print.symbol(symbol) })),
  };
}

/** One frame for each state that has transitions. Nothing moves, because every frame has the whole graph. */
function growingSteps(subject: LrSubject, whole: Graph): Document {
  const { table, context } = subject;
  const foundBy = new Map([["0", -1]]);
  for (const { from, to } of whole.edges) if (!foundBy.has(to)) foundBy.set(to, Number(from));
  const frame = (upTo: number): Graph => ({
    ...whole,
    nodes: whole.nodes.map((node) => ({
      ...node,
      hidden: (foundBy.get(node.id) ?? 0) > upTo,
      mark: foundBy.get(node.id) === upTo ? "new" : undefined,
    })),
    edges: whole.edges.map((edge) => ({
      ...edge,
      hidden: Number(edge.from) > upTo,
      mark: Number(edge.from) === upTo ? "new" : undefined,
    })),
  });
  const sources = [...table.rows.keys()].filter((state) => table.rows[state].targets.length > 0);
  const shown = sources.slice(0, rowLimit(context, 12));
  const list = shown.map(
    (state): Step => ({ title: ["The transitions of ", code(stateName(subject, state))], body: [frame(state)] }),
  );
  return [
    steps([{ title: "The closure of the start item", body: [frame(-1)] }, ...list]),
    ...leftOut(shown.length + 1, sources.length + 1, "step"),
  ];
}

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
        if (edges.push(edge) > MOST.nfaEdges)
          tooLarge("edge-limit", `the NFA of items has more than the limit of ${figure(MOST.nfaEdges)} edges`);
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
        label: runsOf(print.item(items, item)),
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
