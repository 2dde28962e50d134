// `npm run fuzz [SECONDS] [FIRST_SEED]`: trials in a worker with the kernel's limits, under a watchdog.
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { KERNEL_WORKER } from "../../kernel/host/limits.js";

const WATCHDOG_SECONDS = 20;

async function work(first: number): Promise<never> {
  const { trial } = await import("./trials.js");
  const tell = (message: object) => parentPort!.postMessage(message);
  for (let seed = first; ; seed++) {
    tell({ seed });
    await trial(seed, (text) => tell({ text })).catch((thrown) => tell({ fault: String(thrown) }));
  }
}

async function watch(seconds: number, first: number): Promise<void> {
  const deadline = Date.now() + seconds * 1000;
  let seed = first - 1;
  let texts: string[] = [];
  let faults = 0;
  const report = (what: string) => {
    faults++;
    console.log(`\n== seed ${seed}: ${what}\n${texts.map((text) => text.slice(0, 3000)).join("\n--\n")}`);
  };
  // A worker does not inherit tsx's loader.
  const start = `import("tsx/esm/api").then((tsx) => (tsx.register(), import(${JSON.stringify(import.meta.url)})))`;
  while (Date.now() < deadline) {
    const worker = new Worker(start, { eval: true, workerData: seed + 1, resourceLimits: KERNEL_WORKER });
    let watchdog: NodeJS.Timeout | undefined;
    await new Promise<void>((end, fail) => {
      worker.on("error", (thrown) => (watchdog ? end(report(String(thrown))) : fail(thrown)));
      worker.on("message", (message) => {
        clearTimeout(watchdog);
        watchdog = setTimeout(() => end(report(`no end after ${WATCHDOG_SECONDS} s`)), WATCHDOG_SECONDS * 1000);
        if ("text" in message) texts.push(message.text);
        else if ("fault" in message) report(message.fault);
        else if (Date.now() >= deadline && seed >= first) end();
        else [seed, texts] = [message.seed, []];
      });
    });
    worker.removeAllListeners("message");
    clearTimeout(watchdog);
    await worker.terminate();
  }
  console.log(`\nseeds ${first} to ${seed}: ${faults} faults`);
  process.exitCode = faults > 0 ? 1 : 0;
}

await (isMainThread ? watch(Number(process.argv[2] ?? 300), Number(process.argv[3] ?? 0)) : work(workerData));
