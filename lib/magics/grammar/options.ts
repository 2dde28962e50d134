import { LR_METHODS } from "../../parsing/lr/automaton.js";
import type { Context } from "../magic.js";
import { flag, integer, local, oneOf, repeated, rereads } from "../options.js";

export const METHODS = ["ll1", ...LR_METHODS, "backtrack", "general"] as const;

export type Method = (typeof METHODS)[number];

export const options = {
  method: oneOf(METHODS, undefined, "How to parse. By default `lalr`, or `general` for an input if conflicts remain"),
  notation: rereads(oneOf(["bnf", "ebnf", "yacc"], undefined, "How the body is written, if the guess is wrong")),
  symbols: rereads(
    oneOf(["words", "letters"], undefined, "Whether `aSb` is one symbol or three, if the guess is wrong"),
  ),
  why: local(flag("In `first` and `follow`, give the chain of rules that put each symbol there")),
  of: repeated("SYMBOLS", "Show `first` of this string, or `follow` or `words` of this nonterminal. May be repeated"),
  state: local(integer({ least: 0 }, undefined, "Show only this LR state, with its neighbours")),
  limit: integer({ least: 1 }, undefined, "How many rows, steps, words or trees a view shows"),
  "end-marker": oneOf(
    ["accept", "shift", "stop"],
    undefined,
    "`accept` adds `S' → S` and accepts on `$`; `shift` adds `S' → S $` and shifts it; `stop` adds it and accepts before the `$`",
  ),
  "rules-from": integer(
    { least: 0, most: 1 },
    undefined,
    "The number of the start rule, written or added. By default your first rule is 1",
  ),
  "states-from": integer({ least: 0, most: 1 }, 0, "The number of the first LR state"),
  "state-order": oneOf(
    ["dot", "symbol"],
    undefined,
    "Number new states as their symbols follow the dots (dragon book), or by symbol (Bison)",
  ),
  epsilon: oneOf(["ε", "λ", "epsilon", "eps", "%empty"], "ε", "How the empty string is spelt"),
  "first-epsilon": oneOf(["on", "off"], "on", "Whether FIRST holds ε. If not, `nullable` is a column of its own"),
};

export type Options = typeof options;

export type GrammarContext = Context<Options>;

export const books = {
  dragon: { "end-marker": "accept", "state-order": "dot", "first-epsilon": "on" },
  appel: { "end-marker": "stop", "rules-from": "0", "states-from": "1", "first-epsilon": "off" },
  bison: {
    "end-marker": "shift",
    "rules-from": "0",
    "state-order": "symbol",
    "first-epsilon": "off",
    epsilon: "%empty",
  },
};
