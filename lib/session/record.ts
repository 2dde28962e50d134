// The JSON form of a cell's output, as `tigerlab run --format json` prints it.
import { type Diagnostic, type Note, warning } from "../base/diagnostic.js";
import { OutputDecoder } from "../base/encoding.js";
import type { Outcome, Output, Shown } from "./host.js";

type NoteRecord = { message: string; source?: string; line?: number; column?: number };

export type DiagnosticRecord = NoteRecord & { severity: string; code: string; hint?: string; notes?: NoteRecord[] };

export type CellRecord = {
  status: "ok" | "error";
  diagnostics: DiagnosticRecord[];
  stdout: string;
  views: Record<string, unknown>;
};

function noteRecord({ message, span }: Note): NoteRecord {
  return span === undefined ? { message } : { message, ...span.source.position(span.start), source: span.source.name };
}

function diagnosticRecord(diagnostic: Diagnostic): DiagnosticRecord {
  const { severity, code, hint, notes } = diagnostic;
  // Every diagnostic has a place here: one that is about the whole cell stands at its start.
  const { message, line = 1, column = 1, source } = noteRecord(diagnostic);
  return {
    severity,
    code,
    message,
    line,
    column,
    ...(source === undefined ? {} : { source }),
    ...(hint === undefined ? {} : { hint }),
    ...(notes.length === 0 ? {} : { notes: notes.map(noteRecord) }),
  };
}

export class Recorder implements Output {
  private readonly diagnostics: DiagnosticRecord[] = [];
  private readonly views: Record<string, unknown> = {};
  private readonly decoder = new OutputDecoder();
  private stdout = "";

  constructor(
    readonly read: Output["read"],
    private readonly alsoReport: Output["report"],
  ) {}

  write(bytes: Uint8Array): void {
    this.stdout += this.decoder.decode(bytes);
  }

  show(view: Shown): void {
    this.views[view.name] = view.data();
  }

  report(diagnostics: readonly Diagnostic[]): void {
    this.diagnostics.push(...diagnostics.map(diagnosticRecord));
    this.alsoReport(diagnostics);
  }

  writeError(text: string): void {
    this.diagnostics.push(diagnosticRecord(warning("stderr", text.trimEnd())));
  }

  value(text: string): void {
    this.stdout += `${text}\n`;
  }

  raw(bundle: Readonly<Record<string, string>>): void {
    this.views.display = bundle;
  }

  finish({ status }: Outcome): CellRecord {
    const { diagnostics, views } = this;
    return { status: status === "ok" ? "ok" : "error", diagnostics, stdout: this.stdout + this.decoder.end(), views };
  }
}
