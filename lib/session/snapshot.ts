// A result is only a body with options until a view is asked for, so a session is cheap to copy out and to bring back.
import { type Placement, Source } from "../base/source.js";
import type { Given } from "./arguments.js";
import { Result } from "./result.js";
import type { Workspace } from "./workspace.js";

export type SavedResult = {
  readonly magic: string;
  readonly source: string;
  readonly text: string;
  readonly placement: Placement;
  readonly given: Given;
};

/** Lives only in memory, between threads of one process. */
export type Snapshot = {
  readonly results: ReadonlyMap<string, SavedResult>;
  readonly settings: ReadonlyMap<string, Given>;
};

/** The settings, and the results that differ from those in `before`. */
export function changesSince(workspace: Workspace, before: ReadonlyMap<string, Result>): Snapshot {
  const changed = [...workspace.results].filter(([name, result]) => before.get(name) !== result);
  const saved = ({ magic, body, given }: Result): SavedResult => ({
    magic: magic.name,
    source: body.name,
    text: body.text,
    placement: body.placement,
    given,
  });
  return { results: new Map(changed.map(([name, result]) => [name, saved(result)])), settings: workspace.settings };
}

export function restore(workspace: Workspace, { results, settings }: Snapshot): void {
  for (const [name, saved] of results) {
    const magic = workspace.magic(saved.magic);
    if (magic)
      workspace.results.set(
        name,
        new Result(magic, new Source(saved.source, saved.text, saved.placement), saved.given),
      );
  }
  for (const [magic, given] of settings) workspace.settings.set(magic, new Map(given));
}
