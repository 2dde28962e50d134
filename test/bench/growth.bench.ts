// How each reader and main algorithm grows: `tigerlab run` on a cell of 2,000 items and on one of 20,000, under GNU time.
// The figures are ratios of user time and of peak memory. Start-up is not taken off, so a linear one stays under 10.
import { COMMAND } from "../support/peers.js";
import { LISTS } from "../support/large.js";
import { type Report, timeCommand } from "./measure.js";

const SIZE = 2000;

export default function growth(report: Report): void {
  for (const [name, make] of Object.entries(LISTS)) {
    const [small, large] = [SIZE, 10 * SIZE].map((n) => timeCommand(process.execPath, [COMMAND, "run", "-"], make(n)));
    const [time, memory] = [large.user / small.user, large.megabytes / small.megabytes];
    const works = small.status === 0 && large.status === 0;
    const ratios = `time ×${time.toFixed(1)} (${Math.round(large.user)} ms), memory ×${memory.toFixed(1)}`;
    report.row(name, works ? ratios : "failed", "at most ×12", works && time <= 12 && memory <= 12);
  }
}
