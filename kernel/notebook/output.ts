// A cell's output as Jupyter has it. The kernel sends these outputs, and `run --out` saves them.
import { type Diagnostic, isError, warning } from "../../lib/base/diagnostic.js";
import { OutputDecoder } from "../../lib/base/encoding.js";
import { LIMITS } from "../../lib/base/limits.js";
import { count } from "../../lib/base/words.js";
import { printForms } from "../../lib/session/export/print.js";
import type { Output, Shown } from "../../lib/session/host.js";
import type { Workspace } from "../../lib/session/workspace.js";
import { abridge, HOW_TO_SEE_ALL } from "../../lib/view/abridge.js";
import { renderHtml } from "../../lib/view/html.js";
import { titled } from "../../lib/view/parts.js";
import type { Layout } from "../../lib/view/pictures/graphviz.js";
import { renderText } from "../../lib/view/text.js";
import { Progress } from "../host/progress.js";
import { type Bundle, type CellError, type CellOutput, errorOutput, paintedText } from "./ipynb.js";

/** Streams go out in batches: a message for each line would swamp the browser. */
const BATCH_MS = 50;

/** A program's output always has this much room, however much the views before it took. */
const LEAST_STREAM_ROOM = 2 ** 16;

export type Channel = {
  readonly layout: Layout;
  /** For `%set print on`. */
  readonly workspace?: Workspace;
  /** Someone waits for the cell. Progress depends on the clock, so it is never saved otherwise. */
  readonly isWatched?: boolean;
  readonly executionCount: number;
  send(output: CellOutput): void;
  /** Asks the user for a line. */
  read(): Uint8Array | null;
};

export class NotebookOutput implements Output {
  private readonly decoder = new OutputDecoder();
  private readonly errors: Diagnostic[] = [];
  private batch: { name: "stdout" | "stderr"; text: string } = { name: "stdout", text: "" };
  private sentAt = -Infinity;
  private used = { views: 0, streams: 0 };
  private dropped = 0;
  private readonly meter = new Progress((text) => this.stream("stdout", text), true);

  constructor(private readonly channel: Channel) {}

  write(bytes: Uint8Array): void {
    if (this.dropped > 0) this.dropped += bytes.length;
    else this.stream("stdout", this.decoder.decode(bytes));
  }

  writeError(text: string): void {
    this.stream("stderr", text);
  }

  read(): Uint8Array | null {
    this.flush();
    return this.channel.read();
  }

  async show(view: Shown): Promise<void> {
    this.meter.end();
    this.flush();
    const body = view.document();
    if (body.length === 0) return;
    const document = titled(view.title, abridge(body, Math.max(2000, this.room())));
    const { layout, workspace } = this.channel;
    const forms = { "text/plain": renderText(document), "text/html": await renderHtml(document, layout) };
    const press = workspace?.isForPrint ? workspace.host.press : undefined;
    const [first = {}, ...more] = press ? await printForms(document, press) : [];
    this.display(forms, first);
    for (const bundle of more) this.display({}, bundle);
  }

  progress(text: string): void {
    if (this.channel.isWatched) this.meter.show(text);
  }

  raw(bundle: Bundle): void {
    const size = Object.values(bundle).join("").length;
    if (size <= this.room()) this.display(bundle);
    else this.dropped += size;
  }

  value(text: string): void {
    this.flush();
    const room = Math.max(this.room(), LEAST_STREAM_ROOM);
    this.dropped += Math.max(0, text.length - room);
    const data = { "text/plain": text.slice(0, room) };
    this.channel.send({
      output_type: "execute_result",
      data,
      metadata: {},
      execution_count: this.channel.executionCount,
    });
  }

  /** Warnings show at once. Errors wait for the end, since Jupyter gives a cell one error. */
  report(diagnostics: readonly Diagnostic[]): void {
    this.errors.push(...diagnostics.filter(isError));
    const warnings = diagnostics.filter((diagnostic) => !isError(diagnostic));
    if (warnings.length === 0) return;
    this.flush();
    const text = warnings.map((diagnostic) => `${paintedText(diagnostic)}\n`).join("");
    this.channel.send({ output_type: "stream", name: "stderr", text });
  }

  /** Sends what is left, and gives the cell's error, which is the caller's to send. */
  finish(): CellError | undefined {
    this.stream("stdout", this.decoder.end());
    this.flush();
    if (this.dropped > 0) {
      const message = `a cell shows about 1 MB, so the last ${count(this.dropped, "byte")} of its output are left out`;
      this.report([warning("output-limit", message, undefined, { hint: HOW_TO_SEE_ALL })]);
    }
    return this.errors.length === 0 ? undefined : errorOutput(this.errors);
  }

  flushIfDue(): void {
    if (this.batch.text !== "" && performance.now() - this.sentAt >= BATCH_MS) this.flush();
  }

  flush(): void {
    if (this.batch.text === "") return;
    const { name, text } = this.batch;
    this.batch = { name, text: "" };
    this.sentAt = performance.now();
    this.channel.send({ output_type: "stream", name, text });
  }

  private room(): number {
    return LIMITS.cellOutput - this.used.views - this.used.streams;
  }

  private stream(name: "stdout" | "stderr", text: string): void {
    if (text === "") return;
    const kept = text.slice(0, Math.max(0, this.room(), LEAST_STREAM_ROOM - this.used.streams));
    this.dropped += text.length - kept.length;
    this.used.streams += kept.length;
    if (name !== this.batch.name) this.flush();
    this.batch = { name, text: this.batch.text + kept };
    this.flushIfDue();
  }

  /** What is `forPrint` is not shown, and so takes no room. */
  private display(data: Bundle, forPrint: Bundle = {}): void {
    this.flush();
    this.used.views += Object.values(data).reduce((sum, text) => sum + text.length, 0);
    this.channel.send({ output_type: "display_data", data: { ...data, ...forPrint }, metadata: {} });
  }
}
