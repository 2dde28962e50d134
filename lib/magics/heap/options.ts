import { LIMITS } from "../../base/limits.js";
import { MANAGERS } from "../../machines/heap/managers.js";
import { flag, integer, oneOf } from "../options.js";

export const options = {
  manager: oneOf(MANAGERS, "first-fit", "How the heap is managed"),
  size: integer(
    { least: 2, most: LIMITS.machineMemory },
    256,
    "The heap's size in bytes. A copying collector uses half at a time",
  ),
  merge: flag("Merge a freed block with its neighbours on the free list"),
  header: integer(
    { least: 0, most: 1024 },
    0,
    "The bytes of a free block's header. A block must then be larger than request and header together",
  ),
};

export type Options = typeof options;
