// `execute_request`: counts, history, outputs and prompts.
import { randomUUID } from "node:crypto";
import { type CellError, type CellOutput, errorOutput } from "../notebook/ipynb.js";
import { Supervisor } from "../worker/supervisor.js";
import { codeOf } from "./editor.js";
import { History } from "./history.js";
import { typedLine } from "./info.js";
import type { Transport } from "./transport.js";
import type { Message } from "./wire.js";

export class Execution {
  count = 0;
  readonly history = new History();
  readonly supervisor = new Supervisor({ output: (output) => this.receive(output), input: () => this.prompt() });
  /** The latest request. It stays after its reply, as the parent of what a TypeScript timer prints. */
  private cell: { readonly request: Message; readonly silent: boolean; value?: string } | undefined;
  private promptId: string | undefined;

  constructor(private readonly transport: Transport) {}

  async execute(request: Message): Promise<{ status: "ok" | "error"; execution_count: number }> {
    const { content } = request;
    const code = codeOf(content);
    const silent = content.silent === true;
    const stored = !silent && content.store_history !== false;
    if (stored) this.count++;
    if (!silent) this.transport.publish("execute_input", { code, execution_count: this.count }, request);
    const { error, value } = await this.run(request, code, silent);
    if (stored) this.history.add({ line: this.count, input: code, output: value ?? null });
    const outcome = error
      ? failure(error)
      : { status: "ok" as const, payload: [], user_expressions: await this.evaluate(request) };
    return { ...outcome, execution_count: this.count };
  }

  /** Takes an `input_reply`, unless it answers an earlier prompt. */
  answer({ content, parent }: Message): void {
    const stale = parent.msg_type === "input_request" && parent.msg_id !== this.promptId;
    if (this.promptId === undefined || stale) return;
    this.promptId = undefined;
    this.supervisor.type(typedLine(content));
  }

  private async run(request: Message, code: string, silent: boolean): Promise<{ error?: CellError; value?: string }> {
    const cell: typeof this.cell = { request, silent };
    this.cell = cell;
    const allowStdin = request.content.allow_stdin !== false;
    const { answer, stopped } = await this.supervisor.ask("execute", {
      code,
      name: `In[${this.count}]`,
      executionCount: this.count,
      allowStdin,
    });
    this.promptId = undefined;
    const error = stopped ? errorOutput([stopped]) : answer?.error;
    if (error) this.receive(error);
    return { error, value: cell.value };
  }

  private async evaluate(request: Message): Promise<object> {
    const values: [string, object][] = [];
    for (const [name, code] of Object.entries(request.content.user_expressions ?? {})) {
      const { error, value = "" } = await this.run(request, String(code), true);
      values.push([name, error ? failure(error) : { status: "ok", data: { "text/plain": value }, metadata: {} }]);
    }
    return Object.fromEntries(values);
  }

  private receive(output: CellOutput): void {
    if (this.cell === undefined) return;
    if (output.output_type === "execute_result") this.cell.value = output.data["text/plain"];
    const { output_type, ...content } = output;
    if (!this.cell.silent)
      this.transport.publish(
        output_type,
        output_type === "display_data" ? { ...content, transient: {} } : content,
        this.cell.request,
      );
  }

  private prompt(): void {
    if (this.cell === undefined) return;
    this.promptId = randomUUID();
    this.transport.send("stdin", "input_request", { prompt: "", password: false }, this.cell.request, this.promptId);
  }
}

function failure({ ename, evalue, traceback }: CellError): { status: "error" } & Omit<CellError, "output_type"> {
  return { status: "error", ename, evalue, traceback };
}
