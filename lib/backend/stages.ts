// The back end's stages up to instruction selection, for one function. Allocation follows in allocation/allocate.ts.
import type { Budget } from "../base/budget.js";
import { fail } from "../base/diagnostic.js";
import type { Source } from "../base/source.js";
import { linearize } from "./ir/canon.js";
import { basicBlocks, type Blocks, type Schedule, traceSchedule } from "./ir/traces.js";
import type { Simple, Stm } from "./ir/tree.js";
import { type Selection, Selector } from "./selection/select.js";
import { headOf } from "./selection/tiles.js";
import { isStuck, type Machine, type Method, tileTree, type Tiling } from "./selection/tiling.js";
import type { Labels, Temps } from "./temp.js";

/** One function as a front end hands it over. Its origins are offsets in `source`. */
export type Fragment = { readonly body: Stm; readonly temps: Temps; readonly source: Source };

export type Lowered = {
  readonly fragment: Fragment;
  readonly temps: Temps;
  readonly canonical: readonly Simple[];
  readonly blocks: Blocks;
  readonly schedule: Schedule;
  /** Labels that stay in the code even if nothing jumps to them. */
  readonly kept: ReadonlySet<string>;
};

/** Adds to `labels`. */
export function lower(fragment: Fragment, labels: Labels, budget: Budget): Lowered {
  const temps = fragment.temps.extended();
  const canonical = linearize(fragment.body, temps, budget);
  const blocks = basicBlocks(canonical, labels, budget);
  return { fragment, temps, canonical, blocks, schedule: traceSchedule(blocks, labels, budget), kept: labels.written };
}

export function tileStatement(
  statement: Simple,
  source: Source,
  machine: Machine,
  method: Method,
  budget: Budget,
): Tiling {
  const tiling = tileTree(statement, machine, method, budget);
  if (!isStuck(tiling)) return tiling;
  const hint = isStuck(tileTree(statement, machine, "dp", budget))
    ? "add a tile that covers that node alone"
    : "another choice of tiles does cover the tree: try --tiling dp";
  const message = `no tile fits a \`${headOf(tiling.stuckAt)}\` node of this tree`;
  return fail("no-tile", message, source.span(statement.at), { hint });
}

export function select(
  { fragment, temps, schedule, kept }: Lowered,
  machine: Machine,
  method: Method,
  budget: Budget,
): Selection {
  const selector = new Selector(temps, machine.convention, budget);
  for (const statement of schedule.statements) {
    selector.statement(statement, tileStatement(statement, fragment.source, machine, method, budget));
  }
  return selector.finish(kept);
}
