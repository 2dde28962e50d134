// The abstract syntax as a plain tree, which is the data of `ast` and `types` and what their pictures are drawn from.
import { OutputDecoder } from "../../../base/encoding.js";
import { cover, type Span } from "../../../base/source.js";
import type { Checked } from "../../../languages/tiger/semantics/context.js";
import { signatureOf, typeName } from "../../../languages/tiger/semantics/types.js";
import type { Dec, Exp, ExpOf, Field, Name, Selector, Ty } from "../../../languages/tiger/syntax/ast.js";

export type AstNode = {
  /** The names are those of Appel's abstract syntax, such as `OpExp` and `VarDec`. */
  kind: string;
  /** A name, an operator, a literal's value, or the right side of a type declaration. */
  value?: string | number;
  /** In `types` only: an expression's or a variable's type, or a function's signature. */
  type?: string;
  line: number;
  children: AstNode[];
};

/** A longer chain of operators, selectors or `else if`s is one `Chain` node over its links, so that no tree is deep. */
const LONGEST_NESTED = 100;

function textOfBytes(bytes: string): string {
  const decoder = new OutputDecoder();
  return decoder.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))) + decoder.end();
}

function fieldsText(fields: readonly Field[]): string {
  return fields.map(({ name, type }) => `${name.text}: ${type.text}`).join(", ");
}

function tyText(ty: Ty): string {
  return ty.kind === "alias"
    ? ty.name.text
    : ty.kind === "array"
      ? `array of ${ty.element.text}`
      : `{${fieldsText(ty.fields)}}`;
}

/** With `checked`, nodes have their types. */
export class SyntaxTree {
  constructor(private readonly checked?: Checked) {}

  private node(kind: string, span: Span, value: AstNode["value"], children: AstNode[] = [], type?: string): AstNode {
    return {
      kind,
      ...(value !== undefined && { value }),
      ...(type !== undefined && { type }),
      line: span.source.line(span.start),
      children,
    };
  }

  private typeOf(part: Exp | Selector): string | undefined {
    const type = this.checked?.types.get(part);
    return type && typeName(type);
  }

  private declaredType(name: Name): string | undefined {
    const meaning = this.checked?.meanings.get(name);
    return meaning && (meaning.kind === "variable" ? typeName(meaning.type) : signatureOf(meaning));
  }

  /** Each link takes the tree so far as its first child. */
  private chain(first: AstNode, links: readonly AstNode[], span: Span): AstNode {
    if (links.length > LONGEST_NESTED)
      return this.node("Chain", span, undefined, [first, ...links], links.at(-1)?.type);
    return links.reduce((left, link) => ({ ...link, children: [left, ...link.children] }), first);
  }

  readonly exp = (exp: Exp): AstNode => {
    const type = this.typeOf(exp);
    const node = (kind: string, value?: AstNode["value"], children: readonly Exp[] = []): AstNode =>
      this.node(kind, exp.span, value, children.map(this.exp), type);
    const operation = (operator: string, operand: Exp): AstNode => node("OpExp", operator, [operand]);
    switch (exp.kind) {
      case "nil":
        return node("NilExp");
      case "break":
        return node("BreakExp");
      case "int":
        return node("IntExp", exp.value);
      case "string":
        return node("StringExp", textOfBytes(exp.bytes));
      case "lvalue": {
        const first = this.node("SimpleVar", exp.span, exp.name.text, [], this.declaredType(exp.name));
        return this.chain(
          first,
          exp.selectors.map((it) => this.selector(it)),
          exp.span,
        );
      }
      case "call":
        return node("CallExp", exp.name.text, exp.args);
      case "negate":
        return operation("-", exp.operand);
      case "arithmetic":
        return this.chain(
          this.exp(exp.first),
          exp.rest.map((it) => operation(it.operator, it.operand)),
          exp.span,
        );
      case "logic":
        return this.chain(
          this.exp(exp.operands[0]),
          exp.operands.slice(1).map((it) => operation(exp.operator, it)),
          exp.span,
        );
      case "compare":
        return node("OpExp", exp.operator, [exp.left, exp.right]);
      case "record": {
        const fields = exp.fields.map(({ name, value }) => this.node("Field", name.span, name.text, [this.exp(value)]));
        return { ...node("RecordExp", exp.type.text), children: fields };
      }
      case "array":
        return node("ArrayExp", exp.type.text, [exp.size, exp.initial]);
      case "sequence":
        // Brackets around one expression only group it.
        return exp.exps.length === 1 ? this.exp(exp.exps[0]) : node("SeqExp", undefined, exp.exps);
      case "assign":
        return node("AssignExp", undefined, [exp.target, exp.value]);
      case "if":
        return this.ifExp(exp, type);
      case "while":
        return node("WhileExp", undefined, [exp.test, exp.body]);
      case "for":
        return node("ForExp", exp.name.text, [exp.low, exp.high, exp.body]);
      case "let": {
        const body = exp.body.length === 1 ? this.exp(exp.body[0]) : node("SeqExp", undefined, exp.body);
        return { ...node("LetExp"), children: [...exp.decs.map(this.dec), body] };
      }
    }
  };

  private selector(selector: Selector): AstNode {
    const type = this.typeOf(selector);
    if (selector.kind === "field") return this.node("FieldVar", selector.span, selector.name.text, [], type);
    return this.node("SubscriptVar", selector.span, undefined, [this.exp(selector.index)], type);
  }

  private ifExp({ arms, otherwise, span }: ExpOf<"if">, type: string | undefined): AstNode {
    const links = arms.map((arm) =>
      this.node("IfExp", cover(arm.span, span), undefined, [arm.test, arm.body].map(this.exp), type),
    );
    const last = otherwise ? [this.exp(otherwise)] : [];
    if (links.length > LONGEST_NESTED) return this.node("Chain", span, undefined, [...links, ...last], type);
    return links.reduceRight((rest, link) => [{ ...link, children: [...link.children, ...rest] }], last)[0];
  }

  readonly dec = (dec: Dec): AstNode => {
    const { name, span } = dec;
    if (dec.kind === "type") return this.node("TypeDec", span, name.text, [this.node("Ty", span, tyText(dec.ty))]);
    const written = dec.kind === "var" ? dec.type : dec.result;
    const annotation = written ? [this.node("Ty", written.span, written.text)] : [];
    if (dec.kind === "var")
      return this.node("VarDec", span, name.text, [...annotation, this.exp(dec.initial)], this.declaredType(name));
    const parameters = dec.parameters.map((field) => this.node("Parameter", field.name.span, fieldsText([field])));
    return this.node(
      "FunctionDec",
      span,
      name.text,
      [...parameters, ...annotation, this.exp(dec.body)],
      this.declaredType(name),
    );
  };
}
