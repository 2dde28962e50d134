// Marks which declaration each use of a name means, under static scoping.
import { lineOf, type Span, textOf } from "../../base/source.js";
import { clip } from "../../base/words.js";
import { linesOf, matchesOf, said, unreadable } from "../../teaching/answers/text.js";
import { Tally } from "../../teaching/verdict.js";
import type { Block, Document, Inline } from "../../view/document.js";
import { code, plain } from "../../view/parts.js";
import { type Question, remarksOf } from "../check.js";
import { placeText, type Use } from "../uses.js";

export const USES_SUMMARY =
  "For each use of a name, give the line of its declaration, as in `x at 5:12 -> 3`. Add the column, `3:7`, if that line declares the name twice";

export type Scoping = {
  readonly uses: readonly Use[];
  /** Each declaration's name, and the stretch of text in which it can be seen unless another hides it. */
  readonly declarations: readonly {
    readonly span: Span;
    readonly scope: { start: number; end: number };
    readonly space?: string;
  }[];
  /** Names that differ only in case are one. */
  readonly foldsCase: boolean;
};

const PLACE = /\b\d+(?::\d+)?\b/g;

function isAt(place: Span, span: Span): boolean {
  return said(place) === placeText(span) || said(place) === String(lineOf(span));
}

function isRemark(block: Block): boolean {
  if (block.kind === "table") return plain(block.columns[1].title) !== "used at";
  return block.kind !== "section" && block.kind !== "columns";
}

export function usesQuestion({ uses, declarations, foldsCase }: Scoping, view: () => Document): Question {
  const key = (name: string): string => (foldsCase ? name.toLowerCase() : name);

  function faultOf(use: Use, place: Span): Inline | undefined {
    const space = declarations.find(({ span }) => span.start === use.declaration.start)?.space;
    const named = declarations.filter(({ span }) => key(textOf(span)) === key(use.name) && isAt(place, span));
    const meant = named.filter((it) => it.space === space);
    const name = code(clip(use.name));
    if (isAt(place, use.declaration)) {
      return meant.length > 1
        ? [`Line ${said(place)} declares `, name, " more than once, so give the column too."]
        : undefined;
    }
    if (named.length === 0)
      return ["No ", name, ` is declared at ${said(place).includes(":") ? "" : "line "}${said(place)}.`];
    if (meant.length === 0)
      return ["That ", name, " is in the other name space: types are apart from variables and functions."];
    const at = use.span.start;
    const why = meant.some(({ scope }) => scope.start <= at && at < scope.end)
      ? "a nearer declaration hides it"
      : meant.some(({ scope }) => at < scope.start)
        ? "its scope has not begun there"
        : "its scope has ended there";
    return ["The ", name, ` at ${placeText(use.span)} does not mean that one: ${why}.`];
  }

  const width = uses.reduce((most, { name }) => Math.max(most, name.length), 0);
  return {
    mayBeBlank: uses.length === 0,
    remarks: remarksOf(view, isRemark),
    template: () =>
      [
        "# After each use, the line of its declaration. The magic's own line is line 1.",
        ...uses.map(({ name, span }) => `${name.padEnd(width)} at ${placeText(span)} ->`),
      ].join("\n"),
    mark(answer, { budget }) {
      const tally = new Tally();
      const left = new Set(uses);
      for (const line of linesOf(answer).filter((it) => !/^name\s+used at\s+declared at$/.test(said(it)))) {
        budget.spend(1 + (uses.length >> 4));
        const name = /^[\p{L}_][\p{L}\p{N}_]*/u.exec(said(line))?.[0];
        const [where, place, ...more] = matchesOf(line, PLACE);
        if (name === undefined || where === undefined || more.length > 0)
          unreadable(line, "write a use and its declaration, as in `x at 5:12 -> 3`");
        const isMeant = (use: Use): boolean => key(use.name) === key(name) && isAt(where, use.span);
        const use = [...left].find(isMeant);
        if (use === undefined) {
          tally.wrong(
            [
              code(clip(name)),
              uses.some(isMeant) ? " has been answered already at " : " is not used at ",
              `${said(where)}.`,
            ],
            line,
          );
          continue;
        }
        left.delete(use);
        const fault =
          place === undefined ? ["Say where this ", code(clip(name)), " is declared."] : faultOf(use, place);
        if (fault === undefined) tally.right();
        else tally.wrong(fault, place ?? line);
      }
      for (const { name, span } of left)
        tally.wrong(["There is no line for the ", code(clip(name)), ` at ${placeText(span)}.`]);
      return tally.verdict();
    },
  };
}
