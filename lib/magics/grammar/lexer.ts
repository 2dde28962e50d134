// `--lexer NAME`: the input's tokens come from a %%lex result.
import type { Source } from "../../base/source.js";
import type { Grammar } from "../../parsing/grammar.js";
import { type Token, terminalFinder } from "../../parsing/tokens.js";
import { tokenize } from "../../scanning/lex/tokens.js";
import { lex } from "../lex/magic.js";
import type { LexResult } from "../lex/options.js";
import type { GrammarContext } from "./options.js";

export function scannedTokens(grammar: Grammar, lexer: string, source: Source, context: GrammarContext): Token[] {
  const scanned = tokenize(context.lookup<LexResult>(lexer, lex).driver(), source, context.budget, context.diagnostics);
  const terminalFor = terminalFinder(grammar);
  const tokens: Token[] = [];
  scanned.forEach(({ name, text }, index) =>
    tokens.push({ symbol: terminalFor(name, text), text: text || name, span: scanned.span(index) }),
  );
  return tokens;
}
