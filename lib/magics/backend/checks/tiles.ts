// Marks any tiling: the tiles, in any order, must cover the tree exactly, and cost no more than those of `--tiling`.
import type { Budget } from "../../../base/budget.js";
import { entry } from "../../../base/lazy.js";
import { clip, count } from "../../../base/words.js";
import { childrenOf, type Node } from "../../../backend/ir/tree.js";
import { coverWith, isFree } from "../../../backend/selection/cover.js";
import { match } from "../../../backend/selection/tiles.js";
import { said } from "../../../teaching/answers/text.js";
import { type Mistake, verdict } from "../../../teaching/verdict.js";
import type { Block } from "../../../view/document.js";
import { code, plain } from "../../../view/parts.js";
import { remarksOf } from "../../check.js";
import type { Trees } from "../stage.js";
import { METHOD_NAMES, type Tiled, tiledTrees, tiles as view } from "../tiles.js";
import { emissionOrder } from "../tiling.js";
import { nodeLabel, treeString } from "../trees.js";
import { type Listed, type Named, readTiles } from "./read-tiles.js";
import type { StageCheck } from "./shared.js";

/** `cost` is missing if the tiles are no tiling. */
type Marked = { readonly share: number; readonly mistakes: readonly Mistake[]; readonly cost?: number };

/** A tiling that is only too dear earns more than this, and tiles that are no tiling less. */
const VALID = 0.7;

function total(trees: readonly Tiled[], which: "shown" | "least"): number {
  return Math.round(1000 * trees.reduce((sum, tree) => sum + tree[which].total, 0)) / 1000;
}

function fitsWithin(named: Named, node: Node): boolean {
  const isHere =
    named.fits(node) &&
    named.tiles.some((tile) => match(tile, node) && (node.kind === "CALL") === (tile.builtIn === "call"));
  return isHere || childrenOf(node).some((child) => fitsWithin(named, child));
}

function markTrees(listed: Listed, trees: readonly Tiled[], subject: Trees, budget: Budget): Marked {
  const { temps } = subject.lowered;
  const roots = trees.map(({ shown }) => shown.node);
  const grouped = new Map<string, Named[]>();
  for (const it of listed.named)
    if (it.tiles.length === 0 || !it.tiles.every(isFree)) entry(grouped, it.key, () => []).push(it);
  const sorts = [...grouped.values()];
  const cover = coverWith(
    roots,
    subject.machine,
    sorts.map((all) => ({ count: all.length, fits: (tile, node) => all[0].tiles.includes(tile) && all[0].fits(node) })),
    budget,
  );
  const over = sorts.flatMap((all, sort) => all.slice(cover.used[sort])).sort((a, b) => a.span.start - b.span.start);
  const mistakes = over.map((it): Mistake => {
    const why =
      it.tiles.length === 0
        ? " is not one of the machine's tiles."
        : roots.some((root) => fitsWithin(it, root))
          ? " is left over: wherever it fits, it overlaps another of your tiles."
          : " fits nowhere in the tree.";
    return { message: [code(clip(said(it.span), 60)), why], span: it.span };
  });
  if (cover.bare.length > 0) {
    const [node] = cover.bare;
    const within =
      childrenOf(node).length > 0 ? [" node at the top of ", code(clip(treeString(node, temps), 60))] : " node";
    const more = cover.bare.length > 1 ? `, nor ${count(cover.bare.length - 1, "more node")}` : "";
    mistakes.push({
      message: ["None of your tiles covers the ", code(plain(nodeLabel(node, temps))), within, `${more}.`],
      span: listed.heading,
    });
  }
  const used = cover.used.reduce((sum, it) => sum + it, 0);
  if (mistakes.length > 0)
    return { share: (VALID * used) / (used + Math.max(over.length, cover.bare.length)), mistakes };

  const cost = Math.round(1000 * cover.cost) / 1000;
  if (listed.total && Number(said(listed.total)) !== cost) {
    mistakes.push({
      message: `The tiling is valid, but the costs of its tiles do not add up to ${said(listed.total)}.`,
      span: listed.total,
    });
  }
  const bar = total(trees, "shown");
  if (cost > bar) {
    const method = METHOD_NAMES[trees[0].method];
    mistakes.push({
      message: `The tiling is valid, but it costs ${cost}, and ${method} finds one that costs ${bar}.`,
      span: listed.heading,
    });
  }
  return { share: mistakes.length === 0 ? 1 : VALID + (1 - VALID) * Math.min(bar / cost, 0.8), mistakes, cost };
}

function isRemark(block: Block): boolean {
  if (block.kind === "table") return plain(block.columns[1].title) !== "tile";
  if (block.kind === "paragraph") return !plain(block.text).startsWith("line ");
  return block.kind !== "section" && block.kind !== "columns";
}

export const tiles: StageCheck<Trees> = {
  summary:
    "List the tiles in any order, as patterns such as `MEM(+(e, c))`. Any tiling is right that costs no more than that of `--tiling`",
  pose(subject) {
    const tiled = tiledTrees(subject);
    const [trees, others] = [true, false].map((asked) => tiled.filter(({ isDrawn }) => isDrawn === asked));
    const sizeOf = ({ shown }: Tiled): number => emissionOrder(shown).filter(({ tile }) => !isFree(tile)).length;
    const texts = trees.map(({ shown }) => treeString(shown.node, subject.lowered.temps));
    const all = [...subject.machine.tiles.values()].flat();
    const size = trees.reduce((sum, tree) => sum + sizeOf(tree), 0);
    const advice = "# Under each tree, its tiles in any order, as in MEM(+(e, c)). TEMP may be left out.";
    return {
      size,
      remarks: remarksOf(() => view.document(subject), isRemark),
      template: () =>
        [advice, ...texts.flatMap((text, at) => (sizeOf(trees[at]) > 0 ? [`tree ${at + 1}: ${text}`, ""] : []))].join(
          "\n",
        ),
      mark(answer, { budget }) {
        const [loose, ...headed] = readTiles(answer, texts, all, budget);
        const marked = (listed: Listed, some: readonly Tiled[]): Marked => markTrees(listed, some, subject, budget);
        const parts: [Marked, number][] = [];
        const rest = trees.filter((_, at) => !headed.some(({ tree }) => tree === at));
        // An answer without headings may also cover the trees of one instruction, which are not asked for.
        const whole = others.length > 0 && loose.named.length > 0 ? marked(loose, [...rest, ...others]) : undefined;
        const extra = whole?.cost === undefined ? [] : others;
        parts.push([
          whole && extra.length > 0 ? whole : marked(loose, rest),
          rest.reduce((sum, it) => sum + sizeOf(it), 0),
        ]);
        for (const it of headed) parts.unshift([marked(it, [trees[it.tree ?? 0]]), sizeOf(trees[it.tree ?? 0])]);
        const mistakes = parts
          .flatMap(([it]) => it.mistakes)
          .sort((a, b) => (a.span?.start ?? 2 ** 30) - (b.span?.start ?? 2 ** 30));
        const share = parts.reduce((sum, [it, weight]) => sum + it.share * weight, 0) / size;
        const cost = Math.round(1000 * parts.reduce((sum, [it]) => sum + (it.cost ?? NaN), 0)) / 1000;
        const least = total([...trees, ...extra], "least");
        const against = `The tiling costs ${cost}, ${cost === least ? "which is the least" : `and the least is ${least}`}.`;
        return verdict(share, mistakes, mistakes.length === 0 ? against : undefined);
      },
    };
  },
};
