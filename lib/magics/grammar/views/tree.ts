import { figure } from "../../../base/words.js";
import { preorder, rulesUsed } from "../../../parsing/tree.js";
import type { Document } from "../../../view/document.js";
import { callout, muted, paragraph, prose } from "../../../view/parts.js";
import { MOST_TREES, methodFor, type Parsed, parseInput } from "../inputs.js";
import {
  bracketed,
  perInput,
  sideBySide,
  treeCount,
  treePicture,
  verdict,
  type VerdictData,
  verdictData,
} from "./parses.js";
import { grammarView, rowLimit, type Subject } from "./shared.js";

export type TreeData = VerdictData & {
  /** If there are endlessly many, those that are listed. Rounded above 2^53. */
  count: number;
  infinite: boolean;
  /** The first few, in brackets and as the rules of the leftmost derivation. */
  trees: { text: string; rules: number[] }[];
};

export function moreTrees(shown: number, { count }: Parsed): Document {
  return shown < count
    ? [
        callout(
          "info",
          prose(`Showing ${shown} of ${treeCount(count)}. \`--limit N\` shows up to ${figure(MOST_TREES)}.`),
        ),
      ]
    : [];
}

function caption(index: number, of: number): Document {
  return of > 1 ? [paragraph(muted(`Tree ${index + 1}`))] : [];
}

export const tree = grammarView<TreeData[]>(
  {
    title: "Parse tree",
    summary: "The trees of each input, or where it is rejected and what was expected there",
    aliases: ["trees"],
    needsInput: true,
  },
  (subject) => {
    const { print, context } = subject;
    const all = context.inputs.map((source) => parseInput(subject, source, methodFor(subject)));
    return {
      data: () =>
        all.map((parsed) => {
          const trees = parsed.trees.map((it) => ({
            text: bracketed(print, it),
            rules: rulesUsed(it, "left").map((rule) => print.ruleNumber(rule)),
          }));
          const infinite = parsed.count === Infinity;
          return { ...verdictData(subject, parsed), count: infinite ? trees.length : parsed.count, infinite, trees };
        }),
      document: () => perInput(subject, all, (parsed) => treeDocument(subject, parsed)),
    };
  },
);

function treeDocument(subject: Subject, parsed: Parsed): Document {
  const { analysis, print, context } = subject;
  const { trees } = parsed;
  const size = trees.reduce((sum, it) => sum + preorder(it).length, 0);
  const ignoresPrecedence = parsed.method === "general" && parsed.count > 1 && analysis.hasPrecedence;
  const pictures =
    size > rowLimit(context, 1000) && size > 1000
      ? [callout("info", prose(`With ${figure(size)} nodes this is too large to show. \`--limit ${size}\` lists it.`))]
      : [
          ...(trees.length > 0
            ? sideBySide(trees.map((it, at) => [...caption(at, trees.length), treePicture(print, [it])]))
            : []),
          ...moreTrees(trees.length, parsed),
        ];
  return [
    ...verdict(subject, parsed),
    ...(ignoresPrecedence
      ? [
          paragraph(
            prose("The general parser ignores precedence. `--method lalr` gives the tree that Yacc would build."),
          ),
        ]
      : []),
    ...pictures,
  ];
}
