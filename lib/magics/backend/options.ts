// Options that %%tiger shares with %%ir or %%tac.
import { COALESCING } from "../../backend/allocation/colour.js";
import { METHODS } from "../../backend/selection/tiling.js";
import { flag, oneOf } from "../options.js";

export const tilingOptions = {
  tiling: oneOf(METHODS, "munch", "Choose tiles by maximal munch, by dynamic programming, or always the smallest"),
};

export const allocationOptions = {
  direction: oneOf(
    ["backwards", "forwards"],
    "backwards",
    "The order in which each pass of `liveness` visits the code",
  ),
  coalesce: oneOf(COALESCING, "both", "Which tests may merge the two ends of a move"),
  precoloured: flag("Draw the machine's registers in the interference graph too"),
};
