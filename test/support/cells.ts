// Runs cells as a student types them, through a real session, and keeps every face of the output.
import { createLayout } from "../../kernel/host/layout.js";
import { createPress } from "../../kernel/press/press.js";
import { Source } from "../../lib/base/source.js";
import { Recorder } from "../../lib/session/record.js";
import { Session } from "../../lib/session/session.js";
import { diagnosticText } from "../../lib/view/diagnostic.js";
import { renderText } from "../../lib/view/text.js";

const layout = createLayout();

/** A session whose cells share results. `files` stands in for the disk, and `typed` for lines that the user types. */
export function notebook({ files = {}, inNotebook = true, interrupted = () => false, magics, openFolder }: any = {}) {
  const readFile = (path) => {
    if (!(path in files)) throw new Error("there is no such file");
    return Buffer.from(files[path]);
  };
  const save = (written) => written.map(({ path, bytes }) => ((files[path] = Buffer.from(bytes)), path));
  const press = { ...createPress(layout), save };
  const session = new Session({ inNotebook, readFile, interrupted, openFolder, press }, magics);

  async function run(cell: string, { typed = [] as string[] } = {}): Promise<any> {
    const lines = typed.map((line) => Buffer.from(`${line}\n`));
    const recorder = new Recorder(
      () => lines.shift() ?? null,
      (diagnostics) => {
        for (const diagnostic of diagnostics) messages += `${diagnosticText(diagnostic)}\n`;
      },
    );
    const documents = {};
    const text = {};
    let messages = "";
    const outcome = await session.execute(new Source("cell", cell), {
      read: recorder.read,
      write: (bytes) => recorder.write(bytes),
      writeError: (text) => recorder.writeError(text),
      value: (value) => recorder.value(value),
      raw: (bundle) => recorder.raw(bundle),
      show(view) {
        recorder.show(view);
        documents[view.name] = view.document();
        text[view.name] = renderText(view.document());
      },
      report: (diagnostics) => recorder.report(diagnostics),
    });
    // Through JSON, so that a Map or a cycle in a view's data fails here and not for a user.
    const record = JSON.parse(JSON.stringify(recorder.finish(outcome)));
    const bug = record.diagnostics.find(({ code }) => code === "internal");
    if (bug) throw new Error(`${bug.message}\nin the cell:\n${cell.slice(0, 2000)}`);
    return { ...record, text, documents, messages, exitCode: outcome.exitCode };
  }

  return Object.assign(run, { session, files });
}

/** One cell in a fresh session. Gives `{status, diagnostics, stdout, views, text, documents, messages, exitCode}`. */
export function runCell(cell: string, options: any = {}): Promise<any> {
  return notebook(options)(cell, options);
}
