// Reads the body of %%automaton, in whichever of its four forms it is.
import { type Diagnostics, fail } from "../../base/diagnostic.js";
import { type Source, textOf } from "../../base/source.js";
import { didYouMean } from "../../base/spelling.js";
import { accepts, edgesFrom, statesOf } from "../automata/automaton.js";
import { type CharSet, unionOf } from "../charset.js";
import { Definitions, NAME } from "../regex/definitions.js";
import type { Syntax } from "../regex/syntax.js";
import { AutomatonBuilder, type NamedAutomaton } from "./builder.js";
import { readEdgeLine } from "./edge-list.js";
import { definitionOf } from "./expression.js";
import { readJflap } from "./jflap.js";
import { isDeclaration, type Reading, readDeclaration, readLabels, readStates, split, splitAt } from "./labels.js";
import { RULE, readLinearGrammar } from "./linear-grammar.js";
import { COMMENT_LINE, type Line, linesOf, part, withoutRemark } from "./lines.js";
import { readTable, TABLE_RULE } from "./transition-table.js";

export const FORMS = ["edges", "table", "grammar", "jflap"] as const;
export type Form = (typeof FORMS)[number];

const DEFINITION = new RegExp(`^(${NAME})\\s*=\\s*(?=[^\\s>])`, "u");

const HEADING = /^(states|alphabet|transitions|edges|[QKΣ](?=\s*=\s*\{))\s*[:=]\s*\{?/i;

function readAlphabet(list: Line, reading: Reading): CharSet {
  const items = split(list, (at) => /[\s,]/.test(list.text[at])).filter(({ text }) => text !== "");
  return unionOf(
    items.flatMap((item) => readLabels(item, reading)).flatMap((label) => (label === "other" ? [] : label)),
  );
}

function formOf(lines: readonly Line[], declares: boolean): Form {
  const [first, ...others] = lines.map(({ text }) => text);
  if (first === undefined) return "edges";
  if (RULE.test(first) && !declares && !/^\S+\s*->(->|\s*\S+\s*(:|on)\s)/.test(first)) return "grammar";
  if (/\S\s*(->|→)|^\S+:|^(->|→|\*|\[\[)/.test(first) && !first.startsWith("|")) return "edges";
  if (first.includes("|") || /^(δ|delta|states?)[\s,]|^,/i.test(first)) return "table";
  if ([first, ...others].every((text) => /^[^\s,]+,[^\s,]+,[^\s,]+$/.test(text))) return "edges";
  // Three words on every line are edges; a table's heading has no state in it.
  const triples = [first, ...others].every((text) => /^\S+\s+\S+\s+\S+$|[^\s*]\s*(->|→)|=|^\S+$/.test(text));
  return others.length === 0 ||
    (triples && /\s\S+\s/.test(first) && !others.some((text) => /^(->|→|\*)/.test(text))) ||
    first.includes("=")
    ? "edges"
    : "table";
}

export function readAutomaton(
  source: Source,
  syntax: Syntax,
  chosen: Form | undefined,
  diagnostics: Diagnostics,
): { automaton: NamedAutomaton; form: Form } {
  const builder = new AutomatonBuilder(syntax.universe);
  const isXml = chosen === undefined ? /^\s*<(\?xml|!--|structure)/.test(source.text) : chosen === "jflap";
  if (isXml) readJflap(source, builder, (message, span) => diagnostics.warning("word-edge", message, span));
  const form = isXml
    ? "jflap"
    : readText(source, { builder, syntax, definitions: new Definitions(diagnostics) }, chosen);
  diagnostics.stopIfErrors();
  if (builder.size === 0)
    fail("empty-body", "there is no automaton", source.span(0), {
      hint: "write edges such as `1 -a-> 2`, and then `final 2`",
    });
  const automaton = builder.finish();
  warnOfSlips(automaton, diagnostics);
  return { automaton, form };
}

function readText(source: Source, reading: Reading, chosen: Form | undefined): Form {
  const { definitions } = reading;
  const declarations: Line[] = [];
  const lines: Line[] = [];
  const all = linesOf(source).filter(({ text }) => !COMMENT_LINE.test(text) && !TABLE_RULE.test(text));
  for (const line of all.map(withoutRemark)) {
    const definition = DEFINITION.exec(line.text);
    const [heading, kind] = HEADING.exec(line.text) ?? [];
    if (heading !== undefined) {
      const list = part(line, heading.length, line.text.replace(/\}$/, "").length);
      if (/^(states|[QK])$/i.test(kind)) readStates(list, reading);
      else if (/^(edges|transitions)$/i.test(kind)) lines.push(...(list.text === "" ? [] : [list]));
      else if (list.text !== "") reading.builder.alphabet = readAlphabet(list, reading);
    } else if (splitAt(line, ";").every((piece) => piece.text === "" || isDeclaration(piece)))
      declarations.push(...splitAt(line, ";"));
    else if (definition) definitions.add(definitionOf([line], definition));
    else lines.push(line);
  }
  const form =
    chosen ?? formOf(lines, declarations.length > 0 || lines.some(({ text }) => /\bfinal\s|\[\[/.test(text)));
  if (form === "edges") for (const line of lines) definitions.diagnostics.attempt(() => readEdgeLine(line, reading));
  else if (lines.length > 0) (form === "table" ? readTable : readLinearGrammar)(lines, reading);
  for (const line of declarations) definitions.diagnostics.attempt(() => readDeclaration(line, reading));
  // `s = p` and `A = {p, q}` are hardly meant as labels.
  for (const { name, at, text } of definitions.unused()) {
    if (!reading.builder.has(textOf(text[0])) && !textOf(text[0]).startsWith("{")) continue;
    definitions.diagnostics.warning("unused-name", `this defines a label \`${name}\`, which no edge reads`, at, {
      hint: "states are marked by the lines `start p` and `final q, r`",
    });
  }
  return form;
}

function warnOfSlips(automaton: NamedAutomaton, diagnostics: Diagnostics): void {
  const { names, places, starts } = automaton;
  if (!statesOf(automaton).some((state) => accepts(automaton, state))) {
    diagnostics.warning("no-final", "no state is accepting, so no word is accepted", places[starts[0]], {
      hint: "name the accepting states on a line: `final p, q`",
    });
  }
  const leaving = edgesFrom(automaton);
  const reached = new Set(starts);
  for (const state of reached) for (const { to } of leaving[state]) reached.add(to);
  // Only the first of a stranded group is the slip. A state that only loops is a complete table's dead state.
  const explained = new Set(reached);
  for (const state of statesOf(automaton)) {
    const isDead =
      !accepts(automaton, state) && leaving[state].length > 0 && leaving[state].every(({ to }) => to === state);
    if (explained.has(state) || isDead || places[state] === undefined) continue;
    const hint =
      automaton.size > 1000
        ? undefined
        : didYouMean(names[state], names[state].length > 2 ? [...reached].map((it) => names[it]) : []);
    diagnostics.warning(
      "unreachable-state",
      `no path leads from the start, \`${names[starts[0]]}\`, to \`${names[state]}\``,
      places[state],
      { hint },
    );
    const stranded = new Set([state]);
    for (const it of stranded) for (const { to } of explained.has(it) ? [] : leaving[it]) stranded.add(to);
    for (const it of stranded) explained.add(it);
  }
}
