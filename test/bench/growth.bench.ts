// How each reader and main algorithm grows: `tigerlab run` on a cell of 2,000 items and on one of 20,000, under GNU time.
// The figures are ratios of user time and of peak memory, less those of a cell of 2 items. Quadratic work gives about 100.
import { COMMAND } from "../support/peers.js";
import { LISTS } from "../support/large.js";
import { type Report, timeCommand } from "./measure.js";

const SIZE = 2000;

/** A smaller difference is noise. */
const LEAST = { user: 100, megabytes: 10 };

export default function growth(report: Report): void {
  for (const [name, make] of Object.entries(LISTS)) {
    const [base, small, large] = [2, SIZE, 10 * SIZE].map((n) =>
      timeCommand(process.execPath, [COMMAND, "run", "-"], make(n)),
    );
    const [time, memory] = Object.entries(LEAST).map(
      ([what, least]) => Math.max(least, large[what] - base[what]) / Math.max(least, small[what] - base[what]),
    );
    const works = small.status === 0 && large.status === 0;
    const ratios = `time ×${time.toFixed(1)} (${Math.round(large.user)} ms), memory ×${memory.toFixed(1)}`;
    report.row(name, works ? ratios : "failed", "at most ×15", works && time <= 15 && memory <= 15);
  }
}
