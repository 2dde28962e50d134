import type { Span } from "../../base/source.js";
import type { Pattern } from "../regex/parser.js";

export const INITIAL = "INITIAL";

/** What we take from a rule's action. */
export type Action = {
  /** Undefined if the text is skipped. */
  readonly token?: string;
  /** The token is named by its own first character, as with `return yytext[0]`. */
  readonly literal?: boolean;
  /** The start condition to go on in. */
  readonly begin?: number;
  /** Statements of a C action that play no part here. */
  readonly ignored: readonly string[];
};

export type Rule = {
  /** Undefined for `<<EOF>>`. */
  readonly pattern?: Pattern;
  readonly span: Span;
  /** The start conditions in which it applies. */
  readonly conditions: readonly number[];
  readonly action: Action;
};

export type LexSpec = {
  readonly rules: readonly Rule[];
  /** The names of the start conditions. The first is INITIAL. */
  readonly conditions: readonly string[];
  readonly definitions: readonly { readonly name: string; readonly text: string }[];
  /** Parts of a flex file that play no part here, such as `%option noyywrap`. */
  readonly ignored: readonly string[];
};
