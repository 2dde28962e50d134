// Tiger by recursive descent. Each function is named for its rule, which stands above it. Start at `parse`.
import type { Budget } from "../../../base/budget.js";
import type { Diagnostics } from "../../../base/diagnostic.js";
import { checkNesting } from "../../../base/limits.js";
import type { Arithmetic, Arm, Comparison, Dec, Exp, Field, Name, Operation, Selector, Ty } from "./ast.js";
import { Abandoned, Cursor, DECLARERS } from "./cursor.js";
import type { Token } from "./scanner.js";

const COMPARISONS: readonly Comparison[] = ["=", "<>", "<", "<=", ">", ">="];

/** program = exp. What it gives is whole only if it reported no error. */
export function parse(tokens: readonly Token[], diagnostics: Diagnostics, budget: Budget): Exp | undefined {
  const p = new Cursor(tokens, diagnostics, budget);
  try {
    const program = exp(p);
    p.expect("EOF", undefined, "the end of the program");
    return program;
  } catch (thrown) {
    if (thrown instanceof Abandoned) return undefined;
    throw thrown;
  }
}

function nested(p: Cursor, rule: (p: Cursor) => Exp): Exp {
  checkNesting(p.depth++, p.next.span);
  const inner = rule(p);
  p.depth--;
  return inner;
}

// exp = lvalue ":=" exp | disjunction
function exp(p: Cursor): Exp {
  return nested(p, () => {
    const left = logic(p, "|");
    if (left.kind !== "lvalue" || !p.accept(":=")) return left;
    return { kind: "assign", target: left, value: exp(p), span: p.since(left) };
  });
}

// disjunction = conjunction { "|" conjunction }      conjunction = comparison { "&" comparison }
function logic(p: Cursor, operator: "|" | "&"): Exp {
  const operands: Exp[] = [];
  do operands.push(operator === "|" ? logic(p, "&") : comparison(p));
  while (p.accept(operator));
  return operands.length === 1 ? operands[0] : { kind: "logic", operator, operands, span: p.since(operands[0]) };
}

// comparison = sum [ ("=" | "<>" | "<" | "<=" | ">" | ">=") sum ]
function comparison(p: Cursor): Exp {
  const left = sum(p);
  const operator = COMPARISONS.find((it) => p.sees(it));
  if (operator === undefined) return left;
  p.advance();
  const right = sum(p);
  if (COMPARISONS.some((it) => p.sees(it))) {
    p.report("comparisons cannot be chained", p.next.span, { hint: "write `a < b & b < c`, or use brackets" });
    throw new Abandoned();
  }
  return { kind: "compare", operator, left, right, span: p.since(left) };
}

// sum = product { ("+" | "-") product }
function sum(p: Cursor): Exp {
  return arithmetic(p, "+", "-", product);
}

// product = unary { ("*" | "/") unary }
function product(p: Cursor): Exp {
  return arithmetic(p, "*", "/", unary);
}

function arithmetic(p: Cursor, one: Arithmetic, other: Arithmetic, operand: (p: Cursor) => Exp): Exp {
  const first = operand(p);
  const rest: Operation[] = [];
  while (p.sees(one) || p.sees(other)) {
    rest.push({ operator: p.sees(one) ? one : other, span: p.advance().span, operand: operand(p) });
  }
  return rest.length === 0 ? first : { kind: "arithmetic", first, rest, span: p.since(first) };
}

// unary = "-" unary | primary
function unary(p: Cursor): Exp {
  const minus = p.accept("-");
  return minus ? { kind: "negate", operand: nested(p, unary), span: p.since(minus) } : primary(p);
}

// primary = "nil" | "break" | INT | STRING | "(" sequence ")" | if | while | for | let | named
function primary(p: Cursor): Exp {
  const start = p.next;
  switch (start.kind) {
    case "nil":
    case "break":
      return { kind: start.kind, span: p.advance().span };
    case "INT":
      return { kind: "int", value: Number(start.value), span: p.advance().span };
    case "STRING":
      return { kind: "string", bytes: start.value, span: p.advance().span };
    case "(":
      return { kind: "sequence", exps: sequence(p, p.advance(), ")"), span: p.since(start) };
    case "if":
      return ifExp(p);
    case "while":
      return whileExp(p);
    case "for":
      return forExp(p);
    case "let":
      return letExp(p);
    case "ID":
      return named(p);
    default:
      return p.refuse("an expression", { hint: expressionHint(p) });
  }
}

function expressionHint(p: Cursor): string | undefined {
  if (DECLARERS.includes(p.next.kind)) return "declarations stand between `let` and `in`";
  if (p.sees("{")) return "Tiger groups expressions with round brackets: `(a; b)`";
  if (p.sees("else") && p.previous?.kind === ";") return "no `;` stands before `else`";
  return p.previous === undefined && p.sees("EOF") ? 'try `print("Hello\\n")`' : undefined;
}

// sequence = [ exp { ";" exp } ], and then its closer
function sequence(p: Cursor, opener: Token, closer: ")" | "end"): Exp[] {
  const exps: Exp[] = [];
  for (let more = !p.sees(closer); more; ) {
    p.recovering([";", closer], () => {
      exps.push(exp(p));
      if (!p.sees(";") && !p.sees(closer)) p.expect(closer, opener, `\`;\` or \`${closer}\``);
    });
    const semicolon = p.accept(";");
    more = semicolon !== undefined && !p.sees(closer);
    if (semicolon && !more) {
      p.report(`no expression follows this \`;\``, semicolon.span, {
        hint: "remove it: in Tiger `;` separates expressions, and does not end them",
      });
    }
  }
  p.advance();
  return exps;
}

// if = "if" exp "then" exp { "else" "if" exp "then" exp } [ "else" exp ]
function ifExp(p: Cursor): Exp {
  const start = p.next;
  const arms: Arm[] = [];
  let hasElse: boolean;
  do {
    const keyword = p.advance();
    const test = exp(p);
    p.expect("then", keyword);
    arms.push({ test, body: exp(p), span: keyword.span });
    hasElse = p.accept("else") !== undefined;
  } while (hasElse && p.sees("if"));
  return { kind: "if", arms, otherwise: hasElse ? exp(p) : undefined, span: p.since(start) };
}

// while = "while" exp "do" exp
function whileExp(p: Cursor): Exp {
  const start = p.advance();
  const test = exp(p);
  p.expect("do", start);
  return { kind: "while", test, body: exp(p), span: p.since(start) };
}

// for = "for" ID ":=" exp "to" exp "do" exp
function forExp(p: Cursor): Exp {
  const start = p.advance();
  const name = p.name("the name of the loop's variable");
  p.expect(":=");
  const low = exp(p);
  p.expect("to", start);
  const high = exp(p);
  p.expect("do", start);
  return { kind: "for", name, low, high, body: exp(p), span: p.since(start) };
}

// let = "let" { dec } "in" sequence "end"
function letExp(p: Cursor): Exp {
  const start = p.advance();
  const decs: Dec[] = [];
  while (!p.accept("in")) {
    p.recovering([...DECLARERS, "in"], () => {
      if (DECLARERS.includes(p.next.kind)) decs.push(dec(p));
      else p.expect("in", start, "a declaration or `in`");
    });
  }
  return { kind: "let", decs, body: sequence(p, start, "end"), span: p.since(start) };
}

// named = ID "(" exps ")" | ID "{" field-values "}" | ID "[" exp "]" "of" exp | ID { "." ID | "[" exp "]" }
function named(p: Cursor): Exp {
  const name = p.name("a name");
  if (p.sees("(")) return { kind: "call", name, args: list(p, "(", ")", exp), span: p.since(name) };
  if (p.sees("{")) return { kind: "record", type: name, fields: list(p, "{", "}", fieldValue), span: p.since(name) };
  const selectors: Selector[] = [];
  while (p.sees(".") || p.sees("[")) {
    const opener = p.advance();
    if (opener.kind === ".")
      selectors.push({ kind: "field", name: p.name("the name of a field"), span: p.since(name) });
    else {
      const index = exp(p);
      p.expect("]", opener);
      if (selectors.length === 0 && p.accept("of")) {
        return { kind: "array", type: name, size: index, initial: exp(p), span: p.since(name) };
      }
      selectors.push({ kind: "subscript", index, span: p.since(name) });
    }
  }
  return { kind: "lvalue", name, selectors, span: p.since(name) };
}

// list = opener [ item { "," item } ] closer
function list<Item>(p: Cursor, opener: string, closer: string, item: (p: Cursor) => Item): Item[] {
  const start = p.expect(opener);
  const items: Item[] = [];
  if (!p.sees(closer)) {
    do items.push(item(p));
    while (p.accept(","));
  }
  p.expect(closer, start, `\`,\` or \`${closer}\``);
  return items;
}

// field-value = ID "=" exp
function fieldValue(p: Cursor): { name: Name; value: Exp } {
  const name = p.name("the name of a field");
  p.expect("=");
  return { name, value: exp(p) };
}

// dec = "type" ID "=" ty | "var" ID [ ":" ID ] ":=" exp | "function" ID "(" fields ")" [ ":" ID ] "=" exp
function dec(p: Cursor): Dec {
  const start = p.advance();
  const name = p.name(`a name after \`${start.kind}\``);
  if (start.kind === "type") {
    p.expect("=");
    return { kind: "type", name, ty: ty(p), span: p.since(start) };
  }
  const parameters = start.kind === "function" ? list(p, "(", ")", field) : undefined;
  const type = p.accept(":") && p.name("the name of a type");
  if (parameters === undefined) {
    p.expect(":=", undefined, "`:=` and a first value");
    return { kind: "var", name, type, initial: exp(p), span: p.since(start) };
  }
  p.expect("=", undefined, "`=` and the function's body");
  return { kind: "function", name, parameters, result: type, body: exp(p), span: p.since(start) };
}

// ty = ID | "{" fields "}" | "array" "of" ID
function ty(p: Cursor): Ty {
  if (p.sees("{")) return { kind: "record", fields: list(p, "{", "}", field) };
  if (!p.accept("array")) return { kind: "alias", name: p.name("a type") };
  p.expect("of");
  return { kind: "array", element: p.name("the name of a type") };
}

// field = ID ":" ID
function field(p: Cursor): Field {
  const name = p.name("a name");
  p.expect(":", undefined, "`:` and a type");
  return { name, type: p.name("the name of a type") };
}
