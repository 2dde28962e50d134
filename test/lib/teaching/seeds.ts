import { Random } from "../../../lib/teaching/random.js";

/** `TIGERLAB_SEEDS=20` runs twenty times as many. */
export function seeds(count: number): [seed: number, random: Random][] {
  const length = count * Number(process.env.TIGERLAB_SEEDS ?? 1);
  return Array.from({ length }, (_, seed) => [seed, new Random(seed, "test")]);
}
