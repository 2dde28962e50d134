// `tigerlab run N.ipynb --out M.ipynb`: the outputs that the kernel would send, stored in the notebook.
import { pressOf } from "../../../lib/session/export/export.js";
import type { Workspace } from "../../../lib/session/workspace.js";
import type { Outcome } from "../../../lib/session/host.js";
import type { Source } from "../../../lib/base/source.js";
import { addOutput, type CellOutput, type NotebookCell } from "../../notebook/ipynb.js";
import { NotebookOutput } from "../../notebook/output.js";
import type { Stdio } from "../stdio.js";
import { type Execute, reportTo } from "./printer.js";

export async function fillCell(
  cell: NotebookCell,
  source: Source,
  executionCount: number,
  execute: Execute,
  stdio: Stdio,
  workspace: Workspace,
): Promise<Outcome> {
  const outputs: CellOutput[] = [];
  const send = (next: CellOutput): void => addOutput(outputs, next);
  const output = new (class extends NotebookOutput {
    override report(diagnostics: Parameters<NotebookOutput["report"]>[0]): void {
      super.report(diagnostics);
      reportTo(stdio, source, diagnostics);
    }
  })({ layout: pressOf(workspace).layout, workspace, executionCount, send, read: () => stdio.read() });
  const outcome = await execute(output);
  const error = output.finish();
  if (error) outputs.push(error);
  cell.outputs = outputs;
  cell.execution_count = executionCount;
  return outcome;
}
