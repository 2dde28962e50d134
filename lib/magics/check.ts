// What a check is. It turns a result into a question, once, and the question marks any number of answers.
import type { Budget } from "../base/budget.js";
import type { Diagnostics } from "../base/diagnostic.js";
import { unlessTooLarge } from "../base/limits.js";
import type { Source } from "../base/source.js";
import type { Verdict } from "../teaching/verdict.js";
import type { Block, Document } from "../view/document.js";
import { section } from "../view/parts.js";
import { renderText } from "../view/text.js";
import type { Content, Context, Magic } from "./magic.js";
import type { OptionTable, Values } from "./options.js";

/** All that marking may use. An answer is not trusted: there is no file, no other result and no JavaScript here. */
export interface Marking {
  /** The answer's own, with a limit. */
  readonly budget: Budget;
  /** The answer's own. An error in it makes the answer unreadable, and warnings are dropped. */
  readonly diagnostics: Diagnostics;
  /** Reads text as that magic's cell would, under the notebook's settings and then these options. */
  read<Result, Options extends OptionTable>(
    magic: Magic<Result, Options>,
    body: Source,
    options?: Partial<Values<Options>>,
  ): Result;
}

export interface Question {
  /** An empty answer to fill in. Its lines that start with `# ` are advice, which `mark` never sees. */
  template(): string;
  /** What the view prints besides the answer, as `remarksOf` finds it. `mark` sees blanks in its place. */
  readonly remarks?: readonly string[];
  /** The view's whole text. It is right even where `mark` could not read it, as when a notebook has abridged it. */
  readonly printed?: string;
  /** A blank answer may be the right one, as a program's output may be. */
  readonly mayBeBlank?: boolean;
  /** A Failure, or reaching a limit, is a verdict of 0 with its diagnostics as the mistakes. */
  mark(answer: Source, marking: Marking): Verdict;
}

export interface Check<Result, Options extends OptionTable, Own extends OptionTable = OptionTable> {
  /** One line for help: what to write, and how it is marked. With `backquotes` around code. */
  readonly summary: string;
  /** Other names. Those of the view with the same name count too. */
  readonly aliases?: readonly string[];
  readonly needsInput?: boolean;
  /** Its options, beside the magic's. */
  readonly options?: Own;
  /** Does the key's work. A Failure here is a fault in the problem, and an error of the cell. */
  pose(result: Result, context: Context<Options>, own: Values<Own>): Question;
}

export type CheckTable<Result, Options extends OptionTable> = Readonly<Record<string, Check<Result, Options>>>;

export function isWording({ kind }: Block): boolean {
  return kind === "paragraph" || kind === "callout" || kind === "steps";
}

/** The texts of a view's headings, and of those blocks that are no part of an answer: by default its sentences and working. */
export function remarksOf(document: () => Document, isRemark: (block: Block) => boolean = isWording): string[] {
  const walk = (blocks: Document): string[] =>
    blocks.flatMap((block) => {
      if (isRemark(block)) return [renderText([block])];
      if (block.kind === "section") return [renderText([section(block.title, [])]), ...walk(block.body)];
      return block.kind === "columns" ? block.columns.flatMap(walk) : [];
    });
  return unlessTooLarge(() => walk(document())) ?? [];
}

/** The parts of a question that come from the view which shows its answer. */
export function fromView(
  build: () => Content<unknown>,
  isRemark: (block: Block) => boolean = isWording,
): Pick<Question, "remarks" | "printed"> {
  const document = unlessTooLarge(() => build().document());
  return document === null ? {} : { remarks: remarksOf(() => document, isRemark), printed: renderText(document) };
}
