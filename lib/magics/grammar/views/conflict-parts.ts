// What the explanations of LL and LR conflicts, and of an ambiguity, share.
import type { Sym } from "../../../parsing/grammar.js";
import type { TwoTrees } from "../../../parsing/lr/counterexample.js";
import { differingParts, frontier, type ParseTree, partingNodes, preorder } from "../../../parsing/tree.js";
import type { Document, Inline } from "../../../view/document.js";
import { muted, paragraph } from "../../../view/parts.js";
import type { Content } from "../../magic.js";
import type { Method } from "../options.js";
import { DOT, type Printer } from "../printer.js";
import { bracketed, sideBySide, treePicture } from "./parses.js";

/** A group of conflicts that have one cause. */
export type ConflictData = {
  method: Method;
  kind: "shift/reduce" | "reduce/reduce" | "first/first" | "first/follow";
  /** An LR cell has a state, and an LL cell a nonterminal. */
  cells: { state?: number; nonterminal?: string; terminal: string }[];
  rules: number[];
  /** A shortest input that reaches one of the cells, and the terminal that comes next. Null if none does. */
  reached: { input: string; next: string } | null;
  /** A word with two trees, if one was found. */
  ambiguity: { word: string; trees: string[] } | null;
  cure: string;
};

export type Explained = Content<ConflictData[]> & { readonly method: Method };

export function ambiguityData(print: Printer, found: TwoTrees | undefined): ConflictData["ambiguity"] {
  return found === undefined
    ? null
    : { word: print.word(found.word), trees: found.trees.map((tree) => bracketed(print, tree)) };
}

export function dotted(print: Printer, before: readonly Sym[], after: readonly Sym[]): Inline {
  return print.around(before, [DOT], after);
}

const MOST_NODES = 36;

/** Whole trees if they are small. If not, only the part in which they differ, and of that only what matters. */
export function twoTreePictures(
  print: Printer,
  trees: readonly ParseTree[],
  sketches: readonly ParseTree[],
  captions: readonly Inline[],
  marksParting: boolean = false,
): Document {
  const isSmall = trees.every((tree) => preorder(tree).length <= MOST_NODES);
  const shown = isSmall ? trees : differingParts(sketches);
  const isWhole = shown[0] === trees[0];
  const parting = marksParting ? partingNodes(shown) : [];
  const picture = (tree: ParseTree): Document[number] =>
    treePicture(print, [tree], (node) => (parting.includes(node) ? { mark: "new" } : undefined));
  return [
    ...(isWhole ? [] : [paragraph(muted("The trees differ in this part: "), print.some(frontier(shown[0]), 30))]),
    ...sideBySide(shown.map((tree, at) => [paragraph(captions[at]), picture(tree)])),
  ];
}
