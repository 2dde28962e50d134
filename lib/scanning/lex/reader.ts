// Reads the body of %%lex: a flex file if it has a `%%` line, and otherwise `NAME pattern` lines.
import { type Diagnostics, fail } from "../../base/diagnostic.js";
import { type Source, textOf } from "../../base/source.js";
import { codeOf, single } from "../charset.js";
import { definitionOf } from "../readers/expression.js";
import { COMMENT_LINE, type Line, linesOf, part, withoutRemark } from "../readers/lines.js";
import { Definitions, NAME } from "../regex/definitions.js";
import { type Pattern, parseLexPattern, parseRegex } from "../regex/parser.js";
import { chars } from "../regex/regex.js";
import type { Syntax } from "../regex/syntax.js";
import { readFlex } from "./flex-reader.js";
import { INITIAL, type LexSpec, type Rule } from "./spec.js";

const DEFINITION = new RegExp(`^(${NAME})\\s+=\\s+(?=\\S)`, "u");
const SKIP = /^(?:%?skip|%?ignore|_|-)$/i;

export function readLex(source: Source, syntax: Syntax, diagnostics: Diagnostics): LexSpec {
  const spec = /^[^\S\n]*%%/m.test(source.text)
    ? readFlex(source, syntax.ignoreCase, diagnostics)
    : readNamedPatterns(source, syntax, diagnostics);
  if (spec.rules.length === 0)
    fail("empty-body", "there are no rules", source.span(0), {
      hint: "write one on each line, such as `NUM [0-9]+`; in a flex file they follow the first %%",
    });
  return spec;
}

function readNamedPatterns(source: Source, syntax: Syntax, diagnostics: Diagnostics): LexSpec {
  const definitions = new Definitions(diagnostics);
  const lines = linesOf(source)
    .map(withoutRemark)
    .filter((line) => {
      const head = DEFINITION.exec(line.text);
      if (head) definitions.add(definitionOf([line], head));
      return head === null && !COMMENT_LINE.test(line.text);
    });
  const rules = lines.flatMap((line) => diagnostics.attempt(() => [readRule(line, syntax, definitions)]) ?? []);
  diagnostics.stopIfErrors();
  return {
    rules,
    conditions: [INITIAL],
    definitions: [...definitions.all.values()].map(({ name, text }) => ({ name, text: textOf(text[0]) })),
    ignored: [],
  };
}

// rule = NAME ":"? pattern ("->"? "skip" | ";")?
function readRule(line: Line, syntax: Syntax, definitions: Definitions): Rule {
  if (/\s\{?\s*(?:return\b.*;|BEGIN\b.*;)/.test(line.text))
    fail("missing-separator", "this is a flex rule, but the cell has no line `%%`", line.span, {
      hint: "put `%%` on a line above the rules",
    });
  const head =
    /^(\S+?)(?:(?<=\w):)?\s+(?=\S)/.exec(line.text) ??
    fail("missing-pattern", "a rule is a token's name, a blank and a pattern", line.span, {
      hint: "for example: NUM [0-9]+",
    });
  const skip = /(?<=\S)(?:\s+(?:->\s*|→\s*)?skip|\s\s+;)$/.exec(line.text.slice(head[0].length));
  const written = part(line, head[0].length, skip ? head[0].length + skip.index : undefined);
  const token = skip || SKIP.test(head[1]) ? undefined : head[1];
  return {
    pattern: patternOf(written, syntax, definitions),
    span: written.span,
    conditions: [0],
    action: { token, ignored: [] },
  };
}

function patternOf({ text, span }: Line, syntax: Syntax, definitions: Definitions): Pattern {
  // Alone, an operator can only mean itself: `TIMES *`.
  if (/^[*+?|()[\]{}^$/"\\]$/.test(text)) return { regex: chars(single(codeOf(text))), anchored: false };
  return syntax.lex
    ? parseLexPattern(span, syntax, definitions)
    : { regex: parseRegex([span], syntax, definitions), anchored: false };
}
