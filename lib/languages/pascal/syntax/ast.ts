// The abstract syntax of Pascal. PL/0 is read into the same tree. Chains are lists, so that they are not deep.
import type { Span } from "../../../base/source.js";

/** `key` is what a name is looked up by: in Pascal, its lower case. */
export type Name = { readonly text: string; readonly key: string; readonly span: Span };

export type Selector = { readonly span: Span } & (
  | { readonly kind: "index"; readonly indexes: readonly Exp[] }
  | { readonly kind: "field"; readonly field: Name }
  | { readonly kind: "target" }
);

export type Operator = "+" | "-" | "*" | "/" | "div" | "mod" | "and" | "or" | "=" | "<>" | "<" | "<=" | ">" | ">=";

export type Link = { readonly operator: Operator; readonly operand: Exp; readonly span: Span };

export type Exp = { readonly span: Span } & (
  | { readonly kind: "integer" | "real"; readonly value: number }
  | { readonly kind: "string"; readonly text: string }
  | { readonly kind: "nil" }
  /** A bare name may also turn out to be a constant, or a call without arguments. */
  | { readonly kind: "designator"; readonly name: Name; readonly selectors: readonly Selector[] }
  | { readonly kind: "call"; readonly name: Name; readonly args: readonly Exp[] }
  | { readonly kind: "unary"; readonly operator: "-" | "+" | "not"; readonly operand: Exp }
  | { readonly kind: "chain"; readonly first: Exp; readonly rest: readonly Link[] }
  /** `x:8:2`, in `write`. */
  | { readonly kind: "format"; readonly value: Exp; readonly width: Exp; readonly digits?: Exp }
);

export type ExpOf<Kind extends Exp["kind"]> = Exp & { readonly kind: Kind };

export type Range = { readonly low: Exp; readonly high: Exp };

export type Stm = { readonly span: Span } & (
  | { readonly kind: "assign"; readonly target: ExpOf<"designator">; readonly value: Exp }
  | { readonly kind: "call"; readonly call: ExpOf<"call"> }
  | { readonly kind: "block"; readonly body: readonly Stm[] }
  | {
      readonly kind: "if";
      readonly arms: readonly { readonly test: Exp; readonly body: Stm }[];
      readonly otherwise?: Stm;
    }
  | { readonly kind: "while" | "repeat"; readonly test: Exp; readonly body: Stm }
  | {
      readonly kind: "for";
      readonly variable: ExpOf<"designator">;
      readonly first: Exp;
      readonly last: Exp;
      readonly down: boolean;
      readonly body: Stm;
    }
  | {
      readonly kind: "case";
      readonly selector: Exp;
      readonly arms: readonly { readonly labels: readonly Range[]; readonly body: Stm }[];
      readonly otherwise?: Stm;
    }
);

export type StmOf<Kind extends Stm["kind"]> = Stm & { readonly kind: Kind };

export type Fields = { readonly names: readonly Name[]; readonly type: TypeExp };

export type TypeExp = { readonly span: Span } & (
  | { readonly kind: "named" | "pointer"; readonly name: Name }
  | ({ readonly kind: "range" } & Range)
  | { readonly kind: "enumeration"; readonly names: readonly Name[] }
  | { readonly kind: "record"; readonly fields: readonly Fields[] }
  | { readonly kind: "array"; readonly indexes: readonly TypeExp[]; readonly element: TypeExp }
);

export type Passing = "value" | "reference" | "name";

export type Heading = { readonly name: Name; readonly parameters: readonly Parameters[]; readonly result?: TypeExp };

export type Parameters =
  | ({ readonly kind: "data"; readonly passing: Passing } & Fields)
  | { readonly kind: "routine"; readonly heading: Heading };

export type Declaration =
  | { readonly kind: "const"; readonly name: Name; readonly value: Exp }
  | { readonly kind: "type"; readonly name: Name; readonly type: TypeExp }
  | ({ readonly kind: "var" } & Fields)
  /** A `forward` declaration has no block. */
  | { readonly kind: "routine"; readonly heading: Heading; readonly block?: Block };

export type Block = { readonly declarations: readonly Declaration[]; readonly body: Stm };

export type Program = { readonly name: Name; readonly block: Block };
