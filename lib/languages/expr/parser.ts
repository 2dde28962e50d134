// The course's recursive-descent parser. It builds no tree: it only says what it does, in the order in which it does it,
// and each translator turns those actions into code one at a time.
import type { Budget } from "../../base/budget.js";
import { type Diagnostics, fail } from "../../base/diagnostic.js";
import { checkNesting } from "../../base/limits.js";
import type { Source, Span } from "../../base/source.js";
import { clip } from "../../base/words.js";
import { LineReader, type Token } from "../line-reader.js";

export type Operator = "+" | "-" | "*" | "/";

export type Leaf =
  { readonly kind: "immediate"; readonly value: number } | { readonly kind: "variable"; readonly name: string };

type Deed =
  | { readonly kind: "call"; readonly procedure: string }
  /** `zero` is the missing first term before a leading sign. `save` comes before a right operand. */
  | { readonly kind: "zero" | "save" | "bracket" }
  | { readonly kind: "load"; readonly leaf: Leaf }
  | { readonly kind: "operate"; readonly operator: Operator }
  | { readonly kind: "store"; readonly name: string };

/** `depth` counts the parser's open calls. */
export type Action = Deed & { readonly depth: number; readonly span: Span };

/** An assignment has a `target`. Any other statement's value is printed. */
export type Statement = { readonly target?: string; readonly actions: readonly Action[]; readonly span: Span };

const LARGEST_WORD = 32_767;

const PROCEDURES = { "+": "Add", "-": "Subtract", "*": "Multiply", "/": "Divide" } as const;

class Parser {
  private actions: Action[] = [];
  private depth = 0;

  constructor(private readonly reader: LineReader) {}

  // statement = [name "="] expression
  statement(): Statement {
    const { reader } = this;
    const first = reader.peek();
    const assigns = first.kind === "name" && ["=", ":="].includes(reader.peek(1).text);
    this.actions = [];
    this.depth = 0;
    if (assigns) {
      this.call("Assignment", () => {
        reader.next();
        reader.next();
        reader.expectRightSide();
        this.expression();
        this.act({ kind: "store", name: first.text }, first);
      });
    } else this.expression();
    return { target: assigns ? first.text : undefined, actions: this.actions, span: reader.since(first) };
  }

  // expression = [term] {("+" | "-") term}
  private expression(): void {
    this.call("Expression", () => {
      const signed = ["+", "-"].includes(this.reader.peek().text);
      if (signed) {
        this.act({ kind: "zero" }, this.reader.peek());
        this.operation(() => this.term());
      } else this.term();
      while (this.reader.sees("+", "-")) this.operation(() => this.term());
    });
  }

  // term = factor {("*" | "/") factor}
  private term(): void {
    this.call("Term", () => {
      this.factor();
      while (this.reader.sees("*", "/")) this.operation(() => this.factor());
    });
  }

  // factor = number | name | "(" expression ")"
  private factor(): void {
    const { reader } = this;
    const token = reader.peek();
    this.call("Factor", () => {
      if (token.text === "(") {
        checkNesting(++reader.open, token.span);
        this.act({ kind: "bracket" }, reader.next());
        this.expression();
        this.act({ kind: "bracket" }, reader.accept(")") ?? reader.expected("an operator or `)`"));
        reader.open--;
      } else if (token.kind === "number" || token.kind === "name") {
        this.act({ kind: "load", leaf: leafOf(token) }, reader.next());
      } else {
        const hint = "a sign may only start an expression, so put it in brackets: `2*(-3)`";
        reader.expected("a number, a variable or `(`", reader.sees("+", "-") ? hint : undefined);
      }
    });
  }

  private operation(rightOperand: () => void): void {
    const token = this.reader.next();
    const operator = token.text as Operator;
    this.act({ kind: "save" }, token);
    this.call(PROCEDURES[operator], () => {
      rightOperand();
      this.act({ kind: "operate", operator }, token);
    });
  }

  private call(procedure: string, body: () => void): void {
    this.depth++;
    this.act({ kind: "call", procedure }, this.reader.peek());
    body();
    this.depth--;
  }

  private act(deed: Deed, { span }: Token): void {
    this.actions.push({ ...deed, depth: this.depth, span });
  }
}

function leafOf({ kind, text, span }: Token): Leaf {
  if (kind === "name") return { kind: "variable", name: text };
  if (!/^\d+$/.test(text)) {
    fail("not-an-integer", `\`${clip(text)}\` is not a whole number`, span, { hint: "%%calc has real numbers" });
  }
  if (Number(text) > LARGEST_WORD) {
    fail("number-too-large", `${clip(text)} does not fit in a 16-bit word`, span, {
      hint: `the largest number is ${LARGEST_WORD}`,
    });
  }
  return { kind: "immediate", value: Number(text) };
}

export function parse(source: Source, budget: Budget, diagnostics: Diagnostics): Statement[] {
  const reader = new LineReader(source, budget);
  const parser = new Parser(reader);
  const statements = reader.statements(() => parser.statement(), "an operator (`+`, `-`, `*` or `/`)", diagnostics);
  if (statements.length === 0)
    fail("empty-body", "there is no expression", source.span(0), { hint: "write one, such as `2*(3+4)`" });
  return statements;
}

/** The variables that are read before they have a value, each at its first use. */
export function unsetVariables(statements: readonly Statement[], given: Iterable<string>): Map<string, Span> {
  const known = new Set(given);
  const unset = new Map<string, Span>();
  for (const action of statements.flatMap(({ actions }) => actions)) {
    if (action.kind === "store") known.add(action.name);
    if (action.kind !== "load" || action.leaf.kind !== "variable" || known.has(action.leaf.name)) continue;
    known.add(action.leaf.name);
    unset.set(action.leaf.name, action.span);
  }
  return unset;
}
