// The table of cell magics. It drives dispatch, validation, help, completion and the manual.
import type { Magic } from "./magic.js";

export const magics = {} as const;

export const MAGICS: readonly Magic[] = Object.values(magics);
