import { lineOf } from "../../../base/source.js";
import { clip, count } from "../../../base/words.js";
import type { Statement } from "../../../languages/expr/parser.js";
import { execute, generate, operandsText, type TwoAddress } from "../../../languages/expr/sethi-ullman.js";
import { labelOf, type Node, postfix } from "../../../languages/expr/tree.js";
import type { Block, Cell, Column, Document, TreeNode } from "../../../view/document.js";
import { callout, code, paragraph, role, section, steps, table } from "../../../view/parts.js";
import type { View } from "../../magic.js";
import type { Options } from "../options.js";
import { type ExprResult, sourceOf, unset, unsetNote } from "../result.js";

/** For each statement its nodes in postfix order, so the root is last. `children` are places in that list. */
export type TreeData = { line: number; nodes: { label: string; children: number[]; need: number }[] }[];

export type SethiUllmanData = {
  line: number;
  /** The root's number. */
  need: number;
  code: string[];
  registers: number;
  spills: number;
  /** Null if a variable has no value. */
  value: number | null;
}[];

export const MOST = { nodes: 200, steps: 60 };

function picture(
  statement: Statement,
  nodes: readonly Node[],
  dress: (node: Node) => Partial<TreeNode> = () => ({}),
): Block {
  if (nodes.length > MOST.nodes)
    return callout("info", `With ${count(nodes.length, "node")} the tree is too large to draw.`);
  const draw = (node: Node): TreeNode => ({
    label: clip(labelOf(node), 20),
    children: node.kind === "operation" ? [draw(node.left), draw(node.right)] : [],
    ...dress(node),
  });
  return { kind: "tree", alt: `The tree of ${sourceOf(statement)}`, roots: [draw(nodes[nodes.length - 1])] };
}

/** Lines such as `a = 9` only give values, and are not worth a picture beside the others. */
export function tellingOf<Part extends { statement: Statement; nodes: readonly Node[] }>(
  parts: readonly Part[],
): readonly Part[] {
  const telling = parts.filter(({ statement, nodes }) => statement.target === undefined || nodes.length > 1);
  return telling.length > 0 ? telling : parts;
}

function eachStatement<Part extends { statement: Statement; nodes: readonly Node[] }>(
  parts: readonly Part[],
  documentOf: (part: Part) => Document,
): Document {
  const shown = tellingOf(parts);
  return shown.length === 1
    ? documentOf(shown[0])
    : shown.map((part) => section(code(sourceOf(part.statement)), documentOf(part)));
}

export const tree: View<ExprResult, Options, TreeData> = {
  title: "Tree",
  summary: "The expression as a tree. A leading sign has 0 as its left operand",
  build(statements) {
    const parts = statements.map((statement) => ({ statement, nodes: postfix(statement.actions) }));
    const dataOf = (nodes: readonly Node[]): TreeData[number]["nodes"] => {
      const places = new Map(nodes.map((node, index) => [node, index]));
      const childrenOf = (node: Node): number[] =>
        node.kind === "operation" ? [node.left, node.right].map((it) => places.get(it) ?? 0) : [];
      return nodes.map((node) => ({ label: labelOf(node), children: childrenOf(node), need: node.need }));
    };
    return {
      data: () => parts.map(({ statement, nodes }) => ({ line: lineOf(statement.span), nodes: dataOf(nodes) })),
      document: () => eachStatement(parts, ({ statement, nodes }) => [picture(statement, nodes)]),
    };
  },
};

/** `values` has the register's value after each instruction, if the code was run. */
type Generated = { statement: Statement; nodes: Node[]; need: number; code: TwoAddress[]; values: number[] };

function reason({ op, node, because }: TwoAddress): string {
  if (op === "store") return "spill: the left side needs every register too";
  if (node.kind !== "operation") return "a left leaf is loaded";
  const { left, right } = node;
  if (because === "right leaf") return "a right leaf needs no register";
  if (because === "spill") return "the right side comes back from memory";
  return because === "left first"
    ? `${left.need} ≥ ${right.need}, so the left side went first`
    : `${left.need} < ${right.need}, so the right side went first`;
}

function codeTable({ code, values }: Generated, upTo?: number): Block {
  const rows = code.slice(0, upTo === undefined ? undefined : upTo + 1).map((instruction, index): Cell[] => [
    {
      content: [role("keyword", instruction.op.padEnd(6)), operandsText(instruction)],
      mark: index === upTo ? "new" : undefined,
    },
    ...(values.length > 0
      ? [
          `${instruction.op === "store" ? operandsText(instruction).split(",")[1] : `R${instruction.register}`} = ${values[index]}`,
        ]
      : []),
    reason(instruction),
  ]);
  const why: Column = { title: "why", prose: true };
  return table(["code", ...(values.length > 0 ? ["then"] : []), why], rows);
}

const spillsOf = ({ code }: Generated): number => code.filter(({ op }) => op === "store").length;
const registersOf = ({ code }: Generated): number => new Set(code.map(({ register }) => register)).size;

function generatedDocument(part: Generated, withSteps: boolean): Document {
  const { statement, nodes, need, values } = part;
  const beside = (upTo?: number): Block => {
    const current = upTo === undefined ? undefined : part.code[upTo].node;
    const numbered = picture(statement, nodes, (node) => ({
      note: String(node.need),
      mark: node === current ? "new" : undefined,
    }));
    return { kind: "columns", columns: [[numbered], [codeTable(part, upTo)]] };
  };
  const spills =
    spillsOf(part) === 0
      ? ""
      : ` With only ${registersOf(part)} there ${spillsOf(part) === 1 ? "is" : "are"} ${count(spillsOf(part), "spill")}.`;
  const value = values.length > 0 ? ` The value in R1 is ${values.at(-1)}.` : "";
  const working = part.code
    .slice(0, withSteps ? MOST.steps : 0)
    .map((it, index) => ({ title: [code(`${it.op} ${operandsText(it)}`), `: ${reason(it)}`], body: [beside(index)] }));
  return [
    paragraph(`Under each node stands how many registers it needs. The whole tree needs ${need}.${spills}${value}`),
    beside(),
    ...(withSteps ? [steps(working)] : []),
    ...(withSteps && part.code.length > MOST.steps
      ? [callout("info", `Only the first ${MOST.steps} steps are drawn.`)]
      : []),
  ];
}

export const sethiUllman: View<ExprResult, Options, SethiUllmanData> = {
  title: "Sethi-Ullman",
  summary: "The numbered tree and its two-address code for `--registers K`, with spills, and what the code computes",
  build(statements, context) {
    const { options, budget, diagnostics } = context;
    const variables = new Map(options.let);
    let runs = unset(statements, context).size === 0;
    const parts = statements.map((statement): Generated => {
      const nodes = postfix(statement.actions);
      const root = nodes[nodes.length - 1];
      const code = generate(root, options.registers, budget);
      const values: number[] = [];
      const value = runs ? diagnostics.attempt(() => execute(code, variables, (it) => values.push(it))) : undefined;
      runs = value !== undefined;
      if (value !== undefined && statement.target !== undefined) variables.set(statement.target, value);
      return { statement, nodes, need: root.need, code, values: runs ? values : [] };
    });
    return {
      data: () =>
        parts.map((part) => ({
          line: lineOf(part.statement.span),
          need: part.need,
          code: part.code.map((it) => `${it.op} ${operandsText(it)}`),
          registers: registersOf(part),
          spills: spillsOf(part),
          value: part.values.at(-1) ?? null,
        })),
      document: () => [
        ...eachStatement(parts, (part) => generatedDocument(part, options.steps)),
        ...unsetNote(statements, context),
      ],
    };
  },
};
