// Recursive descent over Pascal's declarations.
import { type Diagnostics, fail } from "../../../base/diagnostic.js";
import type { Source } from "../../../base/source.js";
import type { Block, Declaration, Fields, Heading, Parameters, Passing, Program, TypeExp } from "./ast.js";
import { compound, expression, statement, statements } from "./statements.js";
import { Tokens } from "./tokens.js";

export const KEYWORDS: ReadonlySet<string> = new Set(
  "and array begin case const div do downto else end file for function goto if mod nil not of or otherwise packed procedure program record repeat set then to type until var while with".split(
    " ",
  ),
);
const PASSING: Readonly<Record<string, Passing>> = { value: "value", const: "value", var: "reference", name: "name" };

// program = ("program" name ("(" names ")")? ";")? declarations statements "."?
export function parsePascal(source: Source, diagnostics: Diagnostics): Program {
  const t = new Tokens(source, KEYWORDS, "Pascal", diagnostics);
  if (t.is("the end")) fail("empty-body", "there is no program", source.span(0));
  let name = { text: "main", key: "main", span: source.span(0) };
  if (t.take("program")) {
    name = t.name();
    if (t.take("(")) for (t.list(() => t.name()); !t.take(")"); ) t.unexpected("`)`");
    t.semicolon();
  }
  if (t.peek().text.toLowerCase() === "uses" && t.peek(1).kind === "name")
    fail("unsupported", "the course's Pascal has no units", t.peek().span, { hint: "take this line out" });
  const block = { declarations: declarations(t), body: statements(t, ["."], () => statement(t)) };
  if (!t.take(".") && !t.is("the end")) t.unexpected("the final `.`");
  diagnostics.stopIfErrors();
  return { name, block };
}

// declarations = ("const" (name "=" expression ";")+ | "type" (name "=" type ";")+ | "var" (fields ";")+ | routine)*
function declarations(t: Tokens): Declaration[] {
  const all: Declaration[] = [];
  for (;;) {
    const section = t.take("const", "type", "var")?.kind;
    if (section === undefined && !startsRoutine(t)) return all;
    do {
      if (section === undefined) all.push(routine(t));
      else if (section === "var") all.push({ kind: "var", ...fields(t) });
      else {
        const name = t.name();
        t.expect("=");
        all.push(
          section === "const" ? { kind: "const", name, value: expression(t) } : { kind: "type", name, type: type(t) },
        );
      }
      t.semicolon();
    } while (
      section !== undefined &&
      t.is("name") &&
      (section === "var" ? [",", ":"] : ["="]).includes(t.peek(1).kind)
    );
  }
}

/** The course also writes `proc` and `func`. */
function startsRoutine(t: Tokens): boolean {
  return t.is("procedure", "function") || (/^(proc|func)$/i.test(t.peek().text) && t.peek(1).kind === "name");
}

// routine = heading ";" ("forward" | declarations compound)
function routine(t: Tokens): Declaration {
  return t.nested(() => {
    const head = heading(t);
    t.semicolon();
    if (t.peek().text.toLowerCase() === "forward" && t.next()) return { kind: "routine", heading: head };
    const block: Block = { declarations: declarations(t), body: compound(t, () => statement(t)) };
    return { kind: "routine", heading: head, block };
  });
}

// heading = ("procedure" | "function") name ("(" parameters (";" parameters)* ")")? (":" type)?
function heading(t: Tokens): Heading {
  const isFunction = /^f/i.test(t.next().text);
  const name = t.name();
  const hasBrackets = t.take("(") !== undefined;
  const all = hasBrackets && !t.is(")") ? t.nested(() => t.list(() => parameters(t), ";")) : [];
  if (hasBrackets) t.expect(")", "groups of parameters are separated by `;`");
  // After `forward`, the heading need not be repeated.
  if (isFunction && hasBrackets && !t.is(":")) t.unexpected("`:` and the type of the function's result");
  return { name, parameters: all, result: isFunction && t.take(":") ? type(t) : undefined };
}

// parameters = ("value" | "var" | "name")? fields | heading
function parameters(t: Tokens): Parameters {
  if (startsRoutine(t)) return { kind: "routine", heading: heading(t) };
  const word = t.peek().text.toLowerCase();
  const passing = t.peek(1).kind === "name" && Object.hasOwn(PASSING, word) && t.next() ? PASSING[word] : "value";
  return { kind: "data", passing, ...fields(t) };
}

// fields = name ("," name)* ":" type
function fields(t: Tokens): Fields {
  const names = t.list(() => t.name());
  t.expect(":");
  return { names, type: type(t) };
}

// type = name | range | "(" names ")" | "^" name | "record" fields* "end" | "array" "[" type ("," type)* "]" "of" type
function type(t: Tokens): TypeExp {
  return t.nested((): TypeExp => {
    const { span } = t.peek();
    t.take("packed");
    if (t.is("set", "file")) fail("unsupported", `the course's Pascal has no ${t.peek().kind}s`, span);
    if (t.take("^")) return { kind: "pointer", name: t.name(), span: t.since(span) };
    if (t.take("record")) {
      const all: Fields[] = [];
      while (!t.take("end")) {
        all.push(fields(t));
        if (!t.is("end")) t.semicolon();
      }
      return { kind: "record", fields: all, span: t.since(span) };
    }
    if (t.take("array")) {
      t.expect("[", "a parameter with any bounds is written array[low..high] of …");
      const indexes: TypeExp[] = [];
      do indexes.push(type(t));
      while ((t.take(":") && t.name(), t.take(",", ";")));
      t.expect("]");
      t.expect("of");
      return { kind: "array", indexes, element: type(t), span: t.since(span) };
    }
    if (t.is("(") && t.peek(1).kind === "name" && [",", ")"].includes(t.peek(2).kind) && t.next()) {
      const names = t.list(() => t.name());
      t.expect(")");
      return { kind: "enumeration", names, span: t.since(span) };
    }
    if (t.is("name") && !["..", "+", "-", "*", "div"].includes(t.peek(1).kind))
      return { kind: "named", name: t.name(), span };
    if (!t.is("name", "number", "string", "-", "+", "(")) t.unexpected("a type");
    const low = expression(t);
    t.expect("..");
    return { kind: "range", low, high: expression(t), span: t.since(span) };
  });
}
