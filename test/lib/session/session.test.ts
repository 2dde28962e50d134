import { expect } from "chai";
import { fail } from "../../../lib/base/diagnostic.js";
import { tooLarge } from "../../../lib/base/limits.js";
import { Source } from "../../../lib/base/source.js";
import { defineMagic } from "../../../lib/magics/magic.js";
import { integer, oneOf, rereads } from "../../../lib/magics/options.js";
import { splitCells } from "../../../lib/session/cell-file.js";
import { notebook } from "../../support/cells.js";

/** A session with one small magic, which counts how often it is read and built. */
function toy(options = {}) {
  const calls = { read: 0, build: 0 };
  const view = (data, more = {}) => ({
    title: "",
    summary: "",
    ...more,
    build: (result, context) => ((value) => ({ data: () => value, document: () => [] }))(data(result, context)),
  });
  const magic = defineMagic({
    name: "toy",
    summary: "",
    body: [],
    example: "",
    extensions: [],
    options: { case: rereads(oneOf(["same", "upper"], "same", "")), times: integer({ least: 1, most: 9 }, 1, "") },
    books: { loud: { case: "upper", times: "2" }, plain: { case: "same" } },
    views: {
      text: view((text, { options }) => (++calls.build, text.repeat(options.times)), { aliases: ["words"] }),
      inputs: view((_, { inputs }) => inputs.map(({ text }) => text), { needsInput: true }),
      huge: view(() => tooLarge("size", "too large")),
      spin: view((_, { budget }) => budget.spend(5000)),
    },
    read(body, { options }) {
      calls.read++;
      if (body.text.includes("!")) fail("bang", "no", body.span(body.text.indexOf("!")));
      return options.case === "upper" ? body.text.toUpperCase() : body.text;
    },
    defaultViews: () => ["text", "huge"],
    describe: (text) => `${text.length} letters`,
  });
  return Object.assign(notebook({ magics: [magic], ...options }), { calls });
}

describe("a session", () => {
  it("computes a view on demand, and once", async () => {
    const run = toy();
    await run("%%toy A --show none\nab");
    expect(run.calls).to.eql({ read: 1, build: 0 });
    expect((await run("%show A text\n%show A words\n%show text")).views).to.eql({ text: "ab" });
    expect(run.calls).to.eql({ read: 1, build: 1 });
  });

  it("reads the body again only for an option that changes the reading", async () => {
    const run = toy();
    await run("%%toy A --show none\nab");
    expect([(await run("%show A text --times=2")).views.text, run.calls.read]).to.eql(["abab", 1]);
    expect([(await run("%show A text --case upper --as B")).views.text, run.calls.read]).to.eql(["AB", 2]);
    expect([(await run("%show B text")).views.text, (await run("%show A text")).views.text]).to.eql(["AB", "ab"]);
  });

  it("prefers the command's option to the cell's, and the cell's to the notebook's", async () => {
    const run = toy();
    expect((await run("%set times 3\n%%toy A --show text\nx")).views.text).to.equal("xxx");
    expect((await run("%%toy B --show text --times 2\nx")).views.text).to.equal("xx");
    expect((await run("%show B text --times 1")).views.text).to.equal("x");
    expect((await run("%set toy.times default\n%show A text")).views.text).to.equal("x");
  });

  it("sets a book's conventions together, and takes back the last book's", async () => {
    const run = toy();
    expect((await run("%set book loud\n%%toy A --show text\nx")).views.text).to.equal("XX");
    expect((await run("%set book plain\n%show A text")).views.text).to.equal("x");
    expect((await run("%set")).views.set).to.include({ "toy.case": "same", "toy.times": "1" });
  });

  it("keeps the old result when a cell fails, and lists the results", async () => {
    const run = toy();
    await run("%%toy A\nab");
    expect((await run("\n\u00a0\n%%toy A\n\nx!")).diagnostics[0]).to.include({ code: "bang", line: 5, column: 2 });
    expect((await run("%results")).views.results.map(({ name, description }) => `${name} ${description}`)).to.eql([
      "A 2 letters",
      "_ 2 letters",
    ]);
  });

  it("lets a default view give way, but not one that was asked for", async () => {
    const run = toy();
    for (const [show, status, severity] of [
      ["", "ok", "warning"],
      ["--show all", "ok", "warning"],
      ["--show huge,text", "error", "error"],
    ]) {
      const shown = await run(`%%toy ${show}\nx`);
      expect([shown.status, shown.diagnostics[0].severity, shown.views.text]).to.eql([status, severity, "x"]);
    }
  });

  it("reads quotes, escapes and pasted dashes in options", async () => {
    const { views } = await toy()(
      `%%toy --show text, inputs --input "a \\"b\\"\\n" --input='\\n' --input E' --input “c d” —input "" --input "--x" --input -1\nx`,
    );
    expect(views.inputs).to.eql(['a "b"\n', "\\n", "E'", "c d", "", "--x", "-1"]);
  });

  it("takes the body and inputs from files in any encoding, and sees them change", async () => {
    const files = { body: Buffer.from("\ufeffé\r\n", "utf16le"), in: Buffer.from("caf\xe9\r", "latin1") };
    const run = toy({ files });
    expect((await run("%%toy A --file body --input-file in --show text,inputs")).views).to.eql({
      text: "é\n",
      inputs: ["café\n"],
    });
    files.in = Buffer.from("new");
    expect((await run("%show A inputs")).views.inputs).to.eql(["new"]);
    expect((await run("%show A inputs --input x")).views.inputs).to.eql(["x"]);
  });

  it("stops at the step limit and on an interrupt, and keeps the result", async () => {
    let interrupted = false;
    const run = toy({ interrupted: () => interrupted });
    const limited = await run("%%toy A --max-steps 4999 --show spin,text\nx");
    expect([limited.diagnostics[0].code, limited.views]).to.eql(["step-limit", {}]);
    expect((await run("%show A spin --max-steps 5,000")).status).to.equal("ok");
    interrupted = true;
    expect((await run("%%toy B\ny")).diagnostics[0].code).to.equal("interrupted");
    interrupted = false;
    expect((await run("%show B text")).views.text).to.equal("y");
  });

  const MISTAKES: [string, string, number, string?][] = [
    ["%%tyo\nx", "unknown-magic", 1, "`%%toy`"],
    ["%toy", "unknown-magic", 1, "`%%toy`"],
    ["%%show A", "unknown-magic", 1, "`%show`"],
    ["%%toy --tmies 2\nx", "unknown-option", 7, "`--times`"],
    ["%%toy --constructor\nx", "unknown-option", 7],
    ["%%toy --show text,txet\nx", "unknown-view", 19, "`text`"],
    ["%%toy --case uper\nx", "bad-value", 14, "`upper`"],
    ["%%toy --times 10\nx", "bad-value", 15],
    ["%%toy --times\nx", "missing-value", 7],
    ['%%toy --input "a\nx', "unclosed-quote", 15],
    ["%%toy (a|b)*", "bad-name", 7],
    ["%%toy A --input a b\nx", "unexpected-word", 19, "quotes"],
    ["%%toy --file nowhere", "unreadable-file", 14],
    ["%%toy --file f\nx", "two-bodies", 14],
    ["%show Nmae", "unknown-name", 7, "`Name`"],
    ["%show Name inputs", "missing-input", 1, "--input"],
    ["%set tims 2", "unknown-setting", 6, "`times`"],
    ["%set times many", "bad-value", 12],
    ["%set book lood", "bad-value", 11, "`loud`"],
    ["%help tiy", "unknown-magic", 7, "`toy`"],
    ["%results\nS -> a", "stray-line", 1],
  ];
  for (const [cell, code, column, hint] of MISTAKES) {
    it(`reports ${JSON.stringify(cell)}`, async () => {
      const run = toy();
      await run("%%toy Name\nx");
      const { status, diagnostics } = await run(cell);
      expect(status).to.equal("error");
      expect(diagnostics[0]).to.include({ code, column });
      if (hint) expect(diagnostics[0].hint).to.contain(hint);
    });
  }

  it("reports all the mistakes on a magic's line at once", async () => {
    expect((await toy()("%%toy --a --case b --times 0\nx")).diagnostics).to.have.length(3);
  });

  it("takes a cell of 10 MB, and no more", async () => {
    const cell = "%%toy --show none\n".padEnd(10 * 2 ** 20, "x");
    expect((await toy()(cell)).status).to.equal("ok");
    expect((await toy()(`${cell}x`)).diagnostics[0].code).to.equal("size-limit");
  });
});

describe("a cell file", () => {
  it("tells Yacc's %union from ours", () => {
    const yacc = "%%grammar\n%union {\n%union\n%union value {\n%union value /* c */\n%union{int a; int b;}";
    expect(splitCells(new Source("f", `${yacc}\n%union A B --as C`)).map(({ text }) => text)).to.eql([
      yacc,
      "%union A B --as C",
    ]);
  });

  it("starts a cell at a magic, but not at Yacc's own signs", () => {
    const cells = splitCells(
      new Source("f", "# about\n%%grammar\n%token a\n%{\n%}\n%%\ns: a;\n%showing\n%show _ first\n%%ts\n1"),
    );
    expect(cells.map(({ text, placement }) => [placement.linesAbove, text.split("\n").length])).to.eql([
      [1, 7],
      [8, 1],
      [9, 2],
    ]);
  });
});

describe("%compare on grammars", () => {
  it("gives a witness, and otherwise claims no more than it checked", async () => {
    const run = notebook();
    for (const cell of ["%%grammar A\nS -> a S | ε", "%%grammar B\nS -> S a | ε", "%%grammar C\nS -> a a S | ε"])
      await run(cell);
    expect((await run("%compare A C")).views.compare).to.include({ equal: false, witness: "a" });
    expect((await run("%compare A B --length 5")).views.compare).to.include({ equal: null, checkedLength: 5 });
  });
});

describe("a program's result as data", () => {
  it("has its output, whichever view ran it", async () => {
    const run = notebook();
    await run("%%mips M --show registers,run\nmain: li $a0, 7\nli $v0, 1\nsyscall\njr $ra");
    expect(run.session.scriptResults()[0].data).to.have.property("stdout", "7");
  });
});
