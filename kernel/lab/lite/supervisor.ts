// Keeps a web worker alive: asks it questions, and replaces it to stop a cell, with the named results restored.
import { type Diagnostic, error } from "../../../lib/base/diagnostic.js";
import type { SavedResult, Snapshot } from "../../../lib/session/snapshot.js";
import type { CellOutput } from "../../notebook/ipynb.js";
import type { Kind, Questions, Reply } from "../../worker/protocol.js";
import type { FromWorker, Services, Start } from "./protocol.js";
import type { Relay } from "./relay.js";

/** How long a cell has to stop by itself after an interrupt, in milliseconds. */
const PATIENCE = 400;

const KEPT = "named results and settings from earlier cells are kept; a paused program starts again";

export class Supervisor {
  private readonly flag = crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  private readonly results = new Map<string, SavedResult>();
  private settings: Snapshot["settings"] = new Map();
  private worker: Promise<Worker> | undefined;
  private pending: { resolve(reply: Reply<Kind>): void } | undefined;

  constructor(
    private readonly script: URL,
    private readonly relay: Relay,
    private readonly services: Services,
    private readonly output: (output: CellOutput) => void,
  ) {
    this.worker = this.start();
  }

  /** One question at a time. */
  async ask<K extends Kind>(kind: K, question: Questions[K]): Promise<Reply<K>> {
    if (this.flag) Atomics.store(this.flag, 0, 0);
    const reply = new Promise<Reply<Kind>>((resolve) => (this.pending = { resolve }));
    (await (this.worker ??= this.start())).postMessage({ kind, id: 0, ...question });
    return (await reply) as Reply<K>;
  }

  interrupt(): void {
    const { pending } = this;
    if (pending === undefined) return;
    if (this.flag) Atomics.store(this.flag, 0, 1);
    const stopped = error("interrupted", "interrupted, by replacing the worker that runs cells", undefined, {
      hint: KEPT,
    });
    setTimeout(() => this.pending === pending && this.replace(stopped), PATIENCE);
  }

  close(): void {
    void this.worker?.then((worker) => {
      worker.onmessage = null;
      worker.terminate();
    });
    this.worker = undefined;
  }

  private async start(): Promise<Worker> {
    const relay = await this.relay.address;
    const worker = new Worker(this.script, { type: "module", name: "tigerlab" });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    worker.onerror = ({ message }: Partial<ErrorEvent>) => {
      const cause = message ?? "it could not be loaded";
      this.replace(error("internal", `the worker that runs cells failed: ${cause}`, undefined, { hint: KEPT }));
    };
    const snapshot = { results: this.results, settings: this.settings };
    worker.postMessage({ kind: "start", snapshot, flag: this.flag, relay } satisfies Start);
    return worker;
  }

  private receive(message: FromWorker): void {
    if (message.kind === "output") return this.output(message.output);
    if (message.kind === "call") return void this.relay.serve(message, this.services);
    for (const [name, saved] of message.changes?.results ?? []) this.results.set(name, saved);
    this.settings = message.changes?.settings ?? this.settings;
    this.settle({ answer: message.answer });
  }

  /** The next question starts a new worker. */
  private replace(cause: Diagnostic): void {
    this.close();
    this.settle({ stopped: cause });
  }

  private settle(reply: Reply<Kind>): void {
    this.pending?.resolve(reply);
    this.pending = undefined;
  }
}
