import { fail } from "../../base/diagnostic.js";
import type { Source } from "../../base/source.js";
import { Analysis } from "../../parsing/analysis.js";
import { warnAbout } from "../../parsing/analysis/warnings.js";
import { makeGrammar } from "../../parsing/grammar.js";
import { readGrammar } from "../../parsing/reading/read.js";
import type { Reading } from "../../parsing/reading/reading.js";
import type { ReadContext } from "../magic.js";
import type { Options } from "./options.js";

export type GrammarResult = {
  readonly reading: Reading;
  /** Of the rules with one symbol on the left. Views that need a context-free grammar call `contextFree`. */
  readonly analysis: Analysis;
};

export function readResult(body: Source, { options, budget, diagnostics }: ReadContext<Options>): GrammarResult {
  const reading = readGrammar(body, options, diagnostics, budget);
  const grammar = makeGrammar(reading.draft);
  if (reading.unrestricted === undefined) warnAbout(grammar, diagnostics, budget);
  return { reading, analysis: new Analysis(grammar, budget) };
}

export function contextFree({ reading, analysis }: GrammarResult): Analysis {
  if (reading.unrestricted === undefined) return analysis;
  return fail(
    "not-context-free",
    "this needs a context-free grammar, with one nonterminal on each left side",
    undefined,
    {
      hint: "`read` and `classes` work for any grammar",
    },
  );
}
