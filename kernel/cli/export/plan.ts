import type { Source } from "../../../lib/base/source.js";
import type { File } from "../../../lib/session/host.js";
import type { Session } from "../../../lib/session/session.js";
import type { Stdio } from "../stdio.js";

export type Workshop = { readonly session: Session; readonly stdio: Stdio; readonly progress: (text: string) => void };

/** An export whose command line is right. */
export type Plan = {
  /** `--out` names a folder. */
  readonly intoFolder?: boolean;
  /** Undefined if a cell failed, which has then been reported. `folder` is made before the files are written. */
  make(file: Source, workshop: Workshop): Promise<{ files: readonly File[]; folder?: string } | undefined>;
};
