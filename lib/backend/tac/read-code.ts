// Three-address code as textbooks write it. A right side may be any expression, since only its names matter here.
import { type Diagnostics, fail } from "../../base/diagnostic.js";
import { didYouMean } from "../../base/spelling.js";
import { clip } from "../../base/words.js";
import { type Instr, instr, labelInstr } from "../assem.js";
import type { Temp } from "../temp.js";
import { expected, isName, isNumber, nameList, type Word } from "./words.js";

const ASSIGN = /^(:=|=|←|≔)$/;
const BINARY = /^([-+*/%&|^<>=×≤≥≠]|<<|>>|[<>=!]=|<>|&&|\|\||and|or|xor|mod|div)$/;
const UNARY = /^([-+*&!~]|not|minus)$/;
const MEMORY = /^(M|mem|MEM|Mem)$/;
const KEYWORD = /^(if|iffalse|ifnot|goto|return|print|write|param|use|read|input|call|live[- ]?(in|out))$/i;
const FORMS = "a statement is like `x := y + 1`, `M[p] := x`, `if x < y goto L`, `goto L`, `print x` or `return x`";

/** Whether this is a statement of code, and cannot be a line of a graph. */
export function isCode(words: readonly Word[]): boolean {
  const startsWithKeyword = KEYWORD.test(words[0].text) && words.length > 1 && !/^[-~.:]/.test(words[1].text);
  return startsWithKeyword || words.some(({ text }) => ASSIGN.test(text) || /^(goto|return|[(<+*])$/.test(text));
}

export type Names = { temp(name: string): Temp; readonly callerSaves: readonly Temp[] };

export function readCode(statements: readonly (readonly Word[])[], names: Names, diagnostics: Diagnostics): Instr[] {
  type Read = { readonly labels: Word[]; readonly instructions: readonly Instr[] };
  const jumps: Word[] = [];
  const read: Read[] = [];
  let labels: Word[] = [];
  for (const all of statements) {
    const words = all.slice(takeLabels(all, labels));
    if (words.length === 0 || /^live[- ]?in$/i.test(words[0].text)) continue;
    read.push({
      labels,
      instructions: diagnostics.attempt(() => new StatementReader(words, names, jumps).read()) ?? [],
    });
    labels = [];
  }
  read.push({ labels, instructions: [] });

  const defined = new Map<string, Word>();
  for (const label of read.flatMap((it) => it.labels)) {
    const notes = [{ message: "the first is here", span: defined.get(label.text)?.span }];
    if (defined.has(label.text))
      diagnostics.error("duplicate-label", `there are two labels \`${clip(label.text)}\``, label.span, { notes });
    else defined.set(label.text, label);
  }
  // If no statement has a number, `goto 2` means the second.
  const areCounted = ![...defined.values()].some(isNumber);
  for (const target of jumps) {
    if (defined.has(target.text)) continue;
    const counted: Read | undefined =
      areCounted && /^[1-9]\d*$/.test(target.text) ? read[Number(target.text) - 1] : undefined;
    defined.set(target.text, target);
    if (counted) counted.labels.push(target);
    else {
      const hint = isNumber(target) ? undefined : didYouMean(target.text, defined.keys());
      diagnostics.error("undefined-label", `no statement has the label \`${clip(target.text)}\``, target.span, {
        hint,
      });
    }
  }
  const targets = new Set(jumps.map(({ text }) => text));
  return read.flatMap((it) => [
    ...it.labels
      .filter((label) => !isNumber(label) || targets.has(label.text))
      .map(({ text, span }) => labelInstr(text, span.start)),
    ...it.instructions,
  ]);
}

/** Takes `L:`, and a statement's number written as `3`, `3:`, `3.` or `(3)`. Gives where the statement starts. */
function takeLabels(words: readonly Word[], labels: Word[]): number {
  const number = Number(words[0].text === "(");
  let at = 0;
  if (isNumber(words[number]) && !ASSIGN.test(words[number + 1]?.text ?? "")) {
    labels.push(words[number]);
    at = number + (/^[:.)]$/.test(words[number + 1]?.text ?? "") ? 2 : 1);
  }
  for (; isName(words[at]) && words[at + 1]?.text === ":" && !KEYWORD.test(words[at].text); at += 2)
    labels.push(words[at]);
  return at;
}

class StatementReader {
  private at = 0;
  private code = "";
  private readonly uses: Temp[] = [];
  private readonly defs: Temp[] = [];
  private calls = false;

  constructor(
    private readonly words: readonly Word[],
    private readonly names: Names,
    private readonly jumps: Word[],
  ) {}

  private get next(): string {
    return this.words[this.at]?.text ?? "";
  }

  read(): Instr[] {
    const { words } = this;
    const isVariable = ASSIGN.test(words[1]?.text ?? "");
    const keyword = KEYWORD.test(this.next) && !isVariable && this.next !== "call" ? this.next.toLowerCase() : "";
    if (keyword === "goto") return [this.finish("jump", this.goto())];
    if (keyword === "") return [this.assignmentOrCall()];
    this.copy("", " ");
    if (keyword.startsWith("if")) return this.branch();
    if (keyword === "read" || keyword === "input" || keyword.startsWith("live")) {
      const list = keyword.startsWith("live") ? this.uses : this.defs;
      const listed = nameList(words, 1).map(
        ({ text }) => `'${list === this.uses ? "s" : "d"}${list.push(this.names.temp(text)) - 1}`,
      );
      this.code += listed.join(", ");
      this.at = words.length;
    } else if (this.next !== "" || keyword !== "return") this.expression(true);
    return [this.finish(keyword === "return" ? "jump" : "operation")];
  }

  private branch(): Instr[] {
    this.expression(false);
    if (this.next === "then") this.at++;
    this.code += " ";
    const label = this.goto();
    if (this.next !== "else") return [this.finish("branch", label)];
    const rest = this.words.slice(this.at + 1);
    if (rest[0]?.text !== "goto") expected("`goto`", this.words, this.at + 1);
    this.at = this.words.length;
    return [this.finish("branch", label), ...new StatementReader(rest, this.names, this.jumps).read()];
  }

  private goto(): string {
    if (this.next.toLowerCase() !== "goto") expected("`goto`", this.words, this.at);
    const target = this.words[++this.at];
    if (!isName(target) && !isNumber(target)) expected("a label", this.words, this.at);
    this.jumps.push(target);
    this.code += "goto ";
    this.copy();
    return target.text;
  }

  private assignmentOrCall(): Instr {
    const { words } = this;
    if (this.next === "move" && isName(words[1])) {
      const [to, from = expected("two names", words, words.length), extra] = nameList(words, 1);
      if (extra) expected("the end of the statement", words, words.indexOf(extra));
      return instr("move", "'d0 := 's0", [this.names.temp(to.text)], [this.names.temp(from.text)], words[0].span.start);
    }
    const isArrow = (at: number): boolean =>
      words[at].text === "<" && words[at + 1]?.text === "-" && words[at + 1].span.start === words[at].span.end;
    const sign = words.findIndex(({ text }, at) => ASSIGN.test(text) || isArrow(at));
    if (sign < 0) {
      if (this.next !== "call" && words[1]?.text !== "(") expected("`:=`", words, Number(isName(words[0])), FORMS);
      this.expression(true);
      return this.finish("operation");
    }
    if (sign === 1 && isName(words[0])) {
      this.defs.push(this.names.temp(this.next));
      this.code = "'d0";
    } else if (words[0].text === "*" || words[sign - 1]?.text === "]") this.expression(false, sign);
    else if (sign === 2 && isName(words[0]) && /^[-+*/%&|^]$/.test(words[1].text)) {
      const [name, operator] = [words[0].text, words[1].text];
      fail("syntax", `three-address code has no \`${operator}=\``, words[1].span, {
        hint: `write \`${name} := ${name} ${operator} …\``,
      });
    } else fail("syntax", "only a name, `M[…]`, `a[…]` or `*p` can be assigned to", words[0].span, { hint: FORMS });
    this.code += " := ";
    this.at = sign + (isArrow(sign) ? 2 : 1);
    this.expression(false);
    return this.finish(this.code === "'d0 := 's0" ? "move" : "operation");
  }

  /** Operands and operators by turns, up to `end` or to a word that cannot go on. `isList` allows commas. */
  private expression(isList: boolean, end: number = this.words.length): void {
    const closers: string[] = [];
    for (;;) {
      while (UNARY.test(this.next) || this.next === "(") {
        if (this.next === "(") closers.push(")");
        this.copy("", /^\w/.test(this.next) ? " " : "");
      }
      if (this.operand(closers)) continue;
      for (; this.next === closers.at(-1); closers.pop()) this.copy();
      if (this.next === "[") {
        closers.push("]");
        this.copy();
      } else if (this.next === "," && (isList || this.calls || closers.length > 0)) this.copy("", " ");
      else if (this.at < end && BINARY.test(this.next)) this.copy(" ", " ");
      else break;
    }
    if (closers.length > 0) expected(`\`${closers.at(-1)}\``, this.words, this.at);
  }

  /** True if it was a function's name, and an argument must follow. */
  private operand(closers: string[]): boolean {
    const [word, following] = this.words.slice(this.at, this.at + 2);
    if (this.next === "call" && isName(following)) {
      this.calls = true;
      this.copy("", " ");
      if (this.words[this.at + 1]?.text === "(") return this.operand(closers);
      this.copy();
    } else if (isNumber(word) || (MEMORY.test(this.next) && following?.text === "[")) this.copy();
    else if (!isName(word) || /^(goto|then|else)$/.test(this.next)) expected("a name or a number", this.words, this.at);
    else if (following?.text === "(") {
      this.calls ||= !MEMORY.test(this.next);
      this.copy();
      this.copy();
      closers.push(")");
      return this.next !== ")";
    } else this.code += `'s${this.uses.push(this.names.temp(this.words[this.at++].text)) - 1}`;
    return false;
  }

  private copy(before = "", after = ""): void {
    this.code += before + this.words[this.at++].text + after;
  }

  private finish(kind: Instr["kind"], label?: string): Instr {
    if (this.next !== "") expected("the end of the statement", this.words, this.at, FORMS);
    const defs = this.calls ? [...this.defs, ...this.names.callerSaves] : this.defs;
    return instr(kind, this.code.trimEnd(), defs, this.uses, this.words[0].span.start, label);
  }
}
