// Derivations of an input, and the same read backwards: its handles, and whether it is a viable prefix.
import { tooLarge } from "../../../base/limits.js";
import type { Source } from "../../../base/source.js";
import { count } from "../../../base/words.js";
import { type DerivationStep, derivation as derive } from "../../../parsing/derivation.js";
import { parseGeneral } from "../../../parsing/general/forest.js";
import type { Sym } from "../../../parsing/grammar.js";
import { goto } from "../../../parsing/lr/automaton.js";
import { type Token, UNKNOWN } from "../../../parsing/tokens.js";
import { type ParseTree, preorder, rulesUsed } from "../../../parsing/tree.js";
import type { Document, Inline, Line } from "../../../view/document.js";
import { callout, code, listing, muted, paragraph, plain, section } from "../../../view/parts.js";
import { methodFor, type Parsed, parseInput, tokensOf } from "../inputs.js";
import { type Printer, spaced } from "../printer.js";
import { stateName } from "./items.js";
import { itemsOf, itemText, type LrSubject, lrSubject } from "./lr.js";
import { inputText, perInput, verdict, type VerdictData, verdictData } from "./parses.js";
import { grammarView, leftOut, numbered, partLimit, rowLimit, type Subject } from "./shared.js";
import { moreTrees, treesOf } from "./tree.js";

/** `forms` starts with the start symbol. It is null if it would hold millions of symbols; the rules still determine it. */
type OneDerivation = { rules: number[]; forms: string[] | null };

export type DerivationData = VerdictData & { derivations: { leftmost: OneDerivation; rightmost: OneDerivation }[] };

export type HandlesData = {
  input: string;
  viablePrefix: boolean;
  /** The LR state that a viable prefix leads to. */
  state: number | null;
  /** Null unless the input is a right-sentential form. `position` counts symbols from 1. */
  handles: { form: string; rule: number; position: number }[] | null;
};

const MOST_SYMBOLS = 2_000_000;

/** How many steps of a tree's derivation can be written out. */
function affordable(tree: ParseTree): number {
  return Math.floor(MOST_SYMBOLS / preorder(tree).length);
}

function firstSteps(tree: ParseTree, from: "left" | "right", most: number): DerivationStep[] {
  const list: DerivationStep[] = [];
  for (const step of derive(tree, from)) if (list.push(step) >= most) break;
  return list;
}

const AROUND = 20;

/** A form with the right side that the step put there marked. A long one is cut to what is near it. */
function formText(print: Printer, { rule, form, at }: DerivationStep, showsEmpty: boolean): Inline {
  const end = at + print.grammar.rules[rule].right.length;
  const symbols = (from: number, to: number): Inline[] =>
    form.slice(Math.max(0, from), to).map((symbol) => print.symbol(symbol));
  const shows = end > at || showsEmpty || form.length === 0;
  const marked: Inline[] = shows ? [{ text: plain(print.string(form.slice(at, end))), role: "code", mark: "new" }] : [];
  return spaced([
    ...(at > AROUND ? ["…"] : []),
    ...symbols(at - AROUND, at),
    ...marked,
    ...symbols(end, end + AROUND),
    ...(form.length > end + AROUND ? ["…"] : []),
  ]);
}

export const derivation = grammarView<DerivationData[]>(
  {
    title: "Derivations",
    summary: "The leftmost and the rightmost derivation of each tree of an input",
    aliases: ["derivations"],
    needsInput: true,
  },
  (subject) => {
    const { print, context } = subject;
    const all = context.inputs.map((source) => parseInput(subject, source, methodFor(subject)));
    const one = (tree: ParseTree, from: "left" | "right"): OneDerivation => {
      const rules = rulesUsed(tree, from).map((rule) => print.ruleNumber(rule));
      const forms =
        rules.length > affordable(tree)
          ? null
          : [[tree.symbol], ...Array.from(derive(tree, from), ({ form }) => form)].map((form) => print.word(form));
      return { rules, forms };
    };
    return {
      data: () =>
        all.map((parsed) => ({
          ...verdictData(subject, parsed),
          derivations: treesOf(subject, parsed).map((tree) => ({
            leftmost: one(tree, "left"),
            rightmost: one(tree, "right"),
          })),
        })),
      document: () => perInput(subject, all, (parsed) => derivationDocument(subject, parsed)),
    };
  },
);

function derivationDocument(subject: Subject, parsed: Parsed): Document {
  const { print, context } = subject;
  const trees = treesOf(subject, parsed);
  const both = (tree: ParseTree): Document => {
    const most = Math.min(rowLimit(context, 100), affordable(tree));
    const all = rulesUsed(tree, "left").length;
    const side = (from: "left" | "right"): Document => {
      const lines = firstSteps(tree, from, most).map(
        (step): Line => ({ gutter: "⇒", text: formText(print, step, false), note: numbered(print, step.rule) }),
      );
      return [
        paragraph(muted(from === "left" ? "Leftmost" : "Rightmost")),
        listing([{ text: print.symbol(tree.symbol) }, ...lines]),
      ];
    };
    return [{ kind: "columns", columns: [side("left"), side("right")] }, ...leftOut(Math.min(most, all), all, "step")];
  };
  return [
    ...verdict(subject, parsed),
    ...(trees.length === 1 ? both(trees[0]) : trees.map((tree, at) => section(`Tree ${at + 1}`, both(tree)))),
    ...moreTrees(trees.length, parsed),
  ];
}

type Examined = {
  readonly source: Source;
  readonly tokens: readonly Token[];
  /** The states along the longest viable prefix, as the automaton numbers them. */
  readonly path: readonly number[];
  /** From the input back to the start symbol. */
  readonly reductions?: readonly DerivationStep[];
  readonly trees: number;
};

function examine(subject: LrSubject, source: Source): Examined {
  const { analysis, table, context } = subject;
  const tokens = tokensOf(subject, source, "form");
  const path = [0];
  for (const { symbol } of tokens) {
    const next = goto(table.automaton.states[path[path.length - 1]], symbol);
    if (next < 0) break;
    path.push(next);
  }
  const reducesFrom = tokens.findLastIndex(({ symbol }) => symbol >= analysis.grammar.terminalCount) + 1;
  const { tree, count: trees } = parseGeneral(analysis.items(), tokens, context.budget, { reducesFrom });
  return { source, tokens, path, trees, reductions: tree && firstSteps(tree, "right", checkedLength(tree)).reverse() };
}

function checkedLength(tree: ParseTree): number {
  const steps = rulesUsed(tree, "right").length;
  return steps <= affordable(tree)
    ? steps
    : tooLarge("derivation-limit", `${count(steps, "handle")} are too many to write out`, undefined, {
        hint: "try a shorter input",
      });
}

export const handles = grammarView<HandlesData[]>(
  {
    title: "Viable prefixes and handles",
    summary:
      "Whether an input, which may hold nonterminals, is a viable prefix; and its handles down to the start symbol",
    aliases: ["prefix"],
    needsInput: true,
  },
  (base) => {
    const subject = lrSubject(base);
    const { print, table, context } = subject;
    const all = context.inputs.map((source) => examine(subject, source));
    const rowOf = ({ path }: Examined): number =>
      table.rows.findIndex(({ origin }) => origin === path[path.length - 1]);
    return {
      data: () =>
        all.map((it) => ({
          input: it.source.text,
          viablePrefix: it.path.length > it.tokens.length,
          state: it.path.length > it.tokens.length && rowOf(it) >= 0 ? print.stateNumber(rowOf(it)) : null,
          handles:
            it.reductions?.map(({ form, rule, at }) => ({
              form: print.word(form),
              rule: print.ruleNumber(rule),
              position: at + 1,
            })) ?? null,
        })),
      document: () =>
        perInput(subject, all, (it) => [
          ...prefixDocument(subject, it, rowOf(it)),
          ...handleDocument({ ...subject, print: base.print }, it),
        ]),
    };
  },
);

function prefixDocument(subject: LrSubject, { source, tokens, path }: Examined, row: number): Document {
  const { print, context } = subject;
  const read: Sym[] = tokens.slice(0, path.length - 1).map(({ symbol }) => symbol);
  const stuck = tokens.at(path.length - 1);
  if (stuck !== undefined) {
    const why: Inline =
      stuck.symbol === UNKNOWN
        ? [code(stuck.text), " is not a symbol of the grammar."]
        : [
            "no LR stack has ",
            print.symbol(stuck.symbol),
            read.length === 0 ? " at its bottom." : [" on top of ", print.some(read, 40), "."],
          ];
    return [callout("info", inputText(subject, source), " is not a viable prefix: ", why)];
  }
  const valid = row < 0 ? [] : itemsOf(subject, row).slice(0, partLimit(context, 40));
  const where: Inline =
    row < 0 ? "." : [". It leads to ", code(stateName(subject, row)), ", whose items are the valid ones:"];
  return [
    callout("good", inputText(subject, source), " is a viable prefix", where),
    ...(row < 0 ? [] : [listing(valid.map((it) => ({ text: itemText(subject, it) })))]),
  ];
}

function handleDocument({ print, context }: Subject, { reductions, trees }: Examined): Document {
  if (reductions === undefined) return [paragraph("It is not a right-sentential form, so it has no handle.")];
  if (reductions.length === 0) return [paragraph("It is the start symbol, so there is nothing left to reduce.")];
  const lines = reductions.slice(0, rowLimit(context, 100)).map(
    (step, at): Line => ({
      gutter: at === 0 ? "" : "⇐",
      text: formText(print, step, true),
      note: ["handle ", print.rule(step.rule), ` at ${step.at + 1}`],
    }),
  );
  const end = lines.length === reductions.length ? [{ gutter: "⇐", text: print.symbol(print.grammar.start) }] : [];
  return [
    paragraph(
      "It is a right-sentential form. Reducing the handle of each form leads back to the start symbol",
      trees > 1 ? "; the grammar is ambiguous, so this is one way of several:" : ":",
    ),
    listing([...lines, ...end]),
    ...leftOut(lines.length, reductions.length, "handle"),
  ];
}
