// What every benchmark shares. A benchmark is a file `NAME.bench.ts` whose default export takes a Report.
import { spawnSync } from "node:child_process";

export type Report = {
  /** One figure. `met` says whether it reaches the target, and is left out if there is none. */
  row(what: string, measured: string, target?: string, met?: boolean): void;
  skip(what: string, why: string): void;
};

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of `work`, in milliseconds. */
export async function time(work: () => unknown, runs = 5): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** Runs a whole command under GNU time. Times are in milliseconds, and the peak memory is in MB. */
export function timeCommand(program: string, args: string[], input = "") {
  const start = performance.now();
  const done = spawnSync("/usr/bin/time", ["-f", "%U %M", program, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const wall = performance.now() - start;
  if (done.error) throw done.error;
  const [user, kilobytes] = done.stderr.trim().split("\n").at(-1)!.split(" ").map(Number);
  return { wall, user: user * 1000, megabytes: kilobytes / 1024, stdout: done.stdout, status: done.status };
}
