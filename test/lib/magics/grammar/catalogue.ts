// The course's grammars, and short ways to run them.
import { expect } from "chai";
import { runCell } from "../../../support/cells.js";

const G1_TAIL = "F → num | id";

export const G: Record<string, string> = {
  G1: `E → E + T | E - T | T ;; T → T * F | T / F | F ;; ${G1_TAIL}`,
  G2: `E → T + E | T - E | T ;; T → F * T | F / T | F ;; ${G1_TAIL}`,
  G3: "E → E + E | E - E | E * E | E / E | num | id",
  G4: "E → E + T | T ;; T → id | ( E )",
  ETF: "E → E + T | T ;; T → T * F | F ;; F → ( E ) | id",
  AMB: "E → E + E | E * E | ( E ) | id | num",
  N3: "E → num | E + E | E * E",
  D0: "E → int | E - E | E / E | ( E )",
  D1: "E → E - E | T ;; T → T / T | F ;; F → int | ( E )",
  D2: "E → E - T | T ;; T → T / F | F ;; F → int | ( E )",
  LIST: "S → ( L ) | a ;; L → L , S | S",
  TUP: "E → ( L ) | ( ) | id ;; L → L , E | E",
  CC: "S → C C ;; C → c C | d",
  ASG: "S → L = R | R ;; L → * R | id ;; R → L",
  XY: "X → Y | id ;; Y → id",
  NL: "S → a A d | b B d | a B e | b A e ;; A → c ;; B → c",
  CAD: "S → c A d ;; A → b c | a",
  NEST: "S → a | ( S ) | [ S ]",
  LL2: "S → ( S ) | [ S ] | ( ) | [ ]",
  PAR: "S → ( S ) | S S | ( )",
  IND: "S → A a | b ;; A → A c | S d | e",
  FST: "E → E' T ;; E' → - T E' | ε ;; T → F T' ;; T' → / F T' | ε ;; F → int | ( E )",
  BCD: "S → B c | D B ;; B → a b | c S ;; D → d | ε",
  HEAD: "H → prog id P semicolon ;; P → ε | id | l_paren P r_paren",
  XC: "S → X C ;; X → a | ε ;; C → a | ε",
  XW: "S → A B ;; A → x | Y ;; B → w | Z ;; Y → x b ;; Z → w p",
  HAN: "S → a A B e ;; A → A b c | b ;; B → d",
  ABCD: "S → A B | C D ;; A → a ;; B → b ;; C → c ;; D → d",
  RE: 'R → R R | R "|" R | R * | ( R ) | a | b | "ε"',
  IF: "S → if c then S else S | if c then S | x",
  IFO: "S → id := n | if c then S O ;; O → ε | else S",
  G1L: `E → T E' ;; E' → + T E' | - T E' | ε ;; T → F T' ;; T' → * F T' | / F T' | ε ;; ${G1_TAIL}`,
  LISTL: "S → ( L ) | a ;; L → S L' ;; L' → , S L' | ε",
};

export const PL0 = `<program>    ::= <block> .
<block>      ::= <const-decls> <var-decls> <proc-decls> <stmt>
<const-decls> ::= {<const-decl>}     <const-decl> ::= const <const-def> {<comma-const-def>} ;
<const-def>  ::= <ident> = <number>  <comma-const-def> ::= , <const-def>
<var-decls>  ::= {<var-decl>}        <var-decl> ::= var <idents> ;
<idents>     ::= <ident> {<comma-ident>}     <comma-ident> ::= , <ident>
<proc-decls> ::= {<proc-decl>}       <proc-decl> ::= procedure <ident> ; <block> ;
<stmt>       ::= <ident> := <expr> | call <ident> | begin <stmt> {<semi-stmt>} end
               | if <condition> then <stmt> <else-opt> | while <condition> do <stmt> | read <ident> | write <expr> | skip
<semi-stmt>  ::= ; <stmt>            <else-opt> ::= <empty> | else <stmt>        <empty> ::=
<condition>  ::= odd <expr> | <expr> <rel-op> <expr>
<rel-op>     ::= = | <> | < | <= | > | >=
<expr>       ::= <term> {(+|-) <term>}
<term>       ::= <factor> {(*|/) <factor>}
<factor>     ::= <ident> | [+|-] <number> | "(" <expr> ")"`;

export function run(body: string, options = "") {
  return runCell(`%%grammar ${options}\n${body}`);
}

/** The data of one view, from a cell that must succeed. */
export async function view(name: string, body: string, options = "") {
  const cell = await run(body, `--show ${name} ${options}`);
  expect(cell.status, cell.messages).to.equal("ok");
  return cell.views[name];
}

/** The data of a view for one input. */
export async function on(name: string, body: string, input: string, options = "") {
  return (await view(name, body, `--input "${input}" ${options}`))[0];
}

/** The rules as they were understood, as in `S → a S | ε ;; T → b`. */
export async function rules(body: string, options = "") {
  const groups: [string, string[]][] = [];
  for (const { left, right } of (await view("read", body, options)).rules) {
    if (groups.at(-1)?.[0] !== left) groups.push([left, []]);
    groups.at(-1)![1].push(right.join(" ") || "ε");
  }
  return groups.map(([left, rights]) => `${left} → ${rights.join(" | ")}`).join(" ;; ");
}

export async function codes(body: string, options = "") {
  return (await run(body, `--show none ${options}`)).diagnostics.map(({ code }) => code);
}

/** `{E: "( id"}`, with each set sorted. */
export function sorted(sets: Record<string, string[] | string>) {
  const members = (set): string[] => (typeof set === "string" ? set.split(" ").filter(Boolean) : set);
  return Object.fromEntries(Object.entries(sets).map(([name, set]) => [name, [...members(set)].sort().join(" ")]));
}

/** An LR trace as `s5 r7 accept`. */
export async function moves(body: string, input: string, options = "") {
  const { steps } = await on("trace", body, input, options);
  return steps
    .map(({ action }) => action.replace(/^shift (\d+).*/, "s$1").replace(/^reduce \((\d+).*/, "r$1"))
    .join(" ");
}
