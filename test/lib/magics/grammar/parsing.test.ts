// The course's inputs: trees, derivations, traces, handles, recovery and actions.
import { expect } from "chai";
import { G, moves, on, PL0, rules, run, view } from "./catalogue.js";

const reductions = async (body, input, options = "") =>
  (await moves(body, input, options)).match(/(?<=r)\d+/g)!.join(" ");

/** The one tree, with brackets only where a node has several children. */
async function grouping(body: string, input: string) {
  const { trees } = await on("tree", body, input);
  let text = trees[0].text.replace(/\[\S+ /g, "[");
  while (/\[[^\s[\]]+\]/.test(text)) text = text.replace(/\[([^\s[\]]+)\]/g, "$1");
  return text;
}

describe("trees and derivations", () => {
  for (const [name, input, count] of [
    ["G3", "x-y-z", 2],
    ["G3", "x+y*z", 2],
    ["G3", "a+b+c+d", 5],
    ["N3", "3*4+2", 2],
    ["D0", "1-4/2", 2],
    ["D1", "1-4/2", 1],
    ["D1", "2-3-4", 2],
    ["D2", "2-3-4", 1],
    ["XY", "id", 2],
    ["XC", "a", 2],
    ["BCD", "cabc", 2],
    ["PAR", "()()()", 2],
    ["RE", "a(a|b)*|b*", 7],
    ["IFO", "if c then if c then id := n else id := n", 2],
    ["LIST", "(a,((a,a),a))", 1],
  ] as const) {
    it(`${name} has ${count} for ${input}`, async () => {
      const parsed = await on("tree", G[name], input, "--limit 10");
      expect(parsed).to.include({ input, accepted: true, count });
      expect(new Set(parsed.trees.map(({ text }) => text)).size).to.equal(count);
    });
  }

  it("derives leftmost and rightmost", async () => {
    const [{ leftmost, rightmost }] = (await on("derivation", G.G1, "id + num * id")).derivations;
    expect(leftmost.rules.join(" ")).to.equal("1 3 6 8 4 6 7 8");
    expect(rightmost.rules.toReversed().join(" ")).to.equal("8 6 3 7 6 8 4 1");
    expect([leftmost.forms[2], rightmost.forms[2], leftmost.forms.at(-1)]).to.deep.equal([
      "T + T",
      "E + T * F",
      "id + num * id",
    ]);
    expect(await reductions(G.LIST, "(a,((a,a),a))")).to.equal("2 4 2 4 2 3 1 4 2 3 1 3 1");
    expect(
      (await on("derivation", "<bits> ::= <bit> | <bit> <bits> ;; <bit> ::= 0 | 1", "1101")).derivations[0].leftmost
        .rules,
    ).to.have.length(8);
  });

  it("gives each tree a leftmost derivation of its own", async () => {
    const { derivations } = await on("derivation", G.G3, "x-y-z");
    expect(derivations.map(({ leftmost }) => leftmost.rules.join(" "))).to.have.members(["2 2 6 6 6", "2 6 2 6 6"]);
  });

  it("groups left in G1 and right in G2", async () => {
    expect(await grouping(G.G1, "x-y-z")).to.equal("[[id - id] - id]");
    expect(await grouping(G.G2, "x-y-z")).to.equal("[id - [id - id]]");
  });

  it("tells the grammars for lists apart", async () => {
    const takes = async (body) =>
      Promise.all(["id , , id", ", id , id"].map(async (input) => (await on("tree", body, input)).accepted));
    expect((await takes("I → ε | id | I , I"))[0]).to.equal(true);
    expect((await takes("I → ε | I , id | id"))[1]).to.equal(true);
    expect(await takes("O → ε | N ;; N → N , id | id")).to.deep.equal([false, false]);
  });

  it("plays the sentences both ways", async () => {
    const body =
      "<sentence> ::= <name> <verb> <adj>\n<name> ::= Johnny | Sue | Charlie\n<verb> ::= is | can be\n<adj> ::= good | difficult";
    const { words, complete } = await view("words", body);
    expect([words.length, words[0], complete]).to.deep.equal([12, "Johnny is good", true]);
    expect((await on("handles", body, "Charlie can be difficult")).handles).to.have.length(4);
  });

  it("tells one or more digits from none or more", async () => {
    const takes = async (digits) => {
      const body = `<num> ::= <nonzero> ${digits}\n<nonzero> ::= 1 | 7\n<digit> ::= 0 | <nonzero>`;
      return (await view("tree", body, "--input 70 --input 7 --input 0")).map(({ accepted }) => accepted);
    };
    expect(await takes("<digit>+")).to.deep.equal([true, false, false]);
    expect(await takes("{<digit>}")).to.deep.equal([true, true, false]);
  });

  it("parses under a cyclic grammar", async () => {
    const parsed = await on("tree", "S → S | S S | a | ε", "aa");
    expect(parsed).to.include({ accepted: true, infinite: true, count: 4, method: "general" });
  });

  it("says where an input is rejected and what was expected, by every method", async () => {
    for (const method of ["ll1", "slr", "lalr", "lr1", "backtrack", "general"]) {
      const { errors, accepted, count } = await on("tree", G.G1L, "x + 2 y", `--method ${method}`);
      expect([accepted, count, errors], method).to.deep.equal([
        false,
        0,
        [{ position: 4, line: 1, column: 7, found: "y", expected: ["+", "-", "*", "/", "$"] }],
      ]);
    }
    expect((await run(G.G1, '--show tree --input "x + ?"')).text.tree).to.include(
      "x + ?\n    ^\n\nToken 3, ?, is not a terminal",
    );
    expect((await on("tree", G.G1, "x +")).errors[0]).to.deep.include({ found: null, expected: ["num", "id"] });
  });

  it("does not take a number for the keyword int", async () => {
    expect(
      (await on("tree", "%token INT IDENTIFIER I_CONSTANT\n%%\nd : INT IDENTIFIER '=' I_CONSTANT ;", "int n = 1"))
        .accepted,
    ).to.equal(true);
  });

  it("parses PL/0, and finds the slip in the printed loop", async () => {
    const program = (loop) =>
      `var n, f; procedure fact; begin read n; f := 1; ${loop} begin f := f * n; n := n - 1 end; write f end; call fact.`;
    expect(await on("tree", PL0, program("while n <> 0 do"))).to.include({ accepted: true, count: 1 });
    expect((await on("tree", PL0, program("while (n <> 0)"))).errors[0].found).to.equal("<>");
  });
});

describe("top-down parsing", () => {
  for (const [name, input, used, rows] of [
    ["G1L", "x-2*y", "1 5 10 8 3 5 9 6 10 8 4", 16],
    ["NEST", "([a])", "2 3 1", 8],
    ["HEAD", "prog id semicolon", "1 2", 5],
  ] as const) {
    it(`traces ${name}`, async () => {
      const { steps } = await on("trace", G[name], input, "--method ll1");
      expect(steps.flatMap(({ action }) => /^expand \((\d+)/.exec(action)?.[1] ?? []).join(" ")).to.equal(used);
      expect([steps.length - 1, steps.at(-1).action]).to.deep.equal([rows, "accept"]);
    });
  }

  it("has a written end marker at the bottom of the stack", async () => {
    const { steps } = await on("trace", G.G1L.replace("T E'", "T E' $"), "x", "--method ll1");
    expect([steps[1].stack.join(" "), steps.at(-2).action]).to.deep.equal(["$ E' T", "match $"]);
  });

  it("backtracks out of a wrong turn, and loops on left recursion", async () => {
    const { steps } = await on("trace", G.CAD, "cad", "--method backtrack");
    expect(steps.map(({ action }) => action).join("; ")).to.equal(
      "try (1) S → c A d; match c; try (2) A → b c; wrong turn; undo (2) A → b c; try (3) A → a; match a; match d; accept",
    );
    for (const method of ["backtrack", "ll1"])
      expect((await on("tree", G.G1, "x+y", `--method ${method}`)).outcome).to.equal("loops");
  });

  it("finds LL2 to be LL(2)", async () => {
    const { k, isLlk, rows } = await view("llk", G.LL2);
    expect([k, isLlk, rows[0].cells]).to.deep.equal([
      2,
      true,
      { "( (": [1], "( [": [1], "[ (": [2], "[ [": [2], "( )": [3], "[ ]": [4] },
    ]);
    expect((await view("classes", G.LL2, "--transform left-factoring")).ll1).to.equal(true);
  });

  it("tells LL(k) from strong LL(k)", async () => {
    const body = "S → a A a a | b A b a ;; A → b | ε";
    expect(await view("llk", body)).to.include({ k: 2, isLlk: true, isStrong: false });
    expect(await view("llk", body, "--k 3")).to.include({ isLlk: true, isStrong: true });
    expect(await view("llk", G.ETF, "--k 3")).to.include({ isLlk: false });
  });
});

describe("handles and viable prefixes", () => {
  it("reduces HAN handle by handle", async () => {
    expect((await on("handles", G.HAN, "abbcde")).handles.map(({ form }) => form.replaceAll(" ", ""))).to.deep.equal([
      "abbcde",
      "aAbcde",
      "aAde",
      "aABe",
    ]);
    expect((await on("handles", G.HAN, "aAbcde")).handles[0]).to.include({ rule: 2, position: 2 });
    expect((await on("handles", G.HAN, "abBe")).handles).to.equal(null);
  });

  it("follows a prefix through the automaton", async () => {
    expect(await on("handles", G.ETF, "E + T *")).to.include({ viablePrefix: true, state: 7 });
    expect((await on("handles", G.XW, "xw")).viablePrefix).to.equal(false);
    expect((await moves(G.XW, "xw")).replace(/s\d+/g, "s")).to.equal("s r2 s r4 r1 accept");
  });
});

describe("precedence", () => {
  const CALCULATOR = `%token ID INT IF THEN
%nonassoc ELSE
%right OR
%right AND
%nonassoc NOT
%left EQ LT GT LE GE NE
%left PLUS MINUS
%left TIMES DIV
%%
e : ID | INT | IF e THEN e ELSE e | e OR e | e AND e | NOT e | e EQ e | e LT e | e PLUS e | e TIMES e ;`;
  for (const [input, tree] of [
    ["1+3*4", "[INT PLUS [INT TIMES INT]]"],
    ["1+2+3", "[[INT PLUS INT] PLUS INT]"],
    ["x and y and z", "[ID AND [ID AND ID]]"],
    ["x or y and z", "[ID OR [ID AND ID]]"],
    ["not x=y", "[NOT [ID EQ ID]]"],
    ["3<2<1", "[[INT LT INT] LT INT]"],
    ["if a then 1 else 2+3", "[IF ID THEN INT ELSE [INT PLUS INT]]"],
  ]) {
    it(`groups ${input}`, async () => expect(await grouping(CALCULATOR, input)).to.equal(tree));
  }

  it("shifts in a conflict, and takes the earlier of two reductions", async () => {
    expect(await reductions(G.IF, "if c then if c then x else x")).to.equal("3 3 1 2");
    expect(await reductions(G.XY, "id")).to.equal("2");
  });

  it("cures the dangling else only with else above then", async () => {
    const conflicts = async (body) => (await view("summary", body)).shiftReduce;
    const input = "if c then if c then x else x";
    expect(await conflicts(`%nonassoc else\n${G.IF}`)).to.equal(1);
    expect(await conflicts(`%nonassoc then\n%nonassoc else\n${G.IF}`)).to.equal(0);
    expect(await grouping(`%nonassoc then\n%nonassoc else\n${G.IF}`, input)).to.equal(
      "[if c then [if c then x else x]]",
    );
    expect((await on("tree", `%nonassoc else\n%nonassoc then\n${G.IF}`, input)).accepted).to.equal(false);
    expect(await conflicts("S → if c then S else S | x")).to.equal(0);
    expect(await conflicts("S → if c then S else S fi | if c then S fi | x")).to.equal(0);
    expect(
      (await on("tree", G.IFO, "if c then if c then id := n else id := n", "--method ll1")).trees[0].rules.join(" "),
    ).to.equal("2 2 1 4 1 3");
    expect(
      await view(
        "summary",
        "S → M | U ;; M → if c then M else M | x ;; U → if c then S | if c then M else U",
        "--method slr",
      ),
    ).to.include({ states: 13, conflicts: 0 });
  });
});

describe("recovery", () => {
  const BODY = "S → x = n ; | { SL } ; | error ; ;; SL → S | SL S";
  for (const [input, outcome, messages, recoveries, assignments] of [
    ["{x==n;x=n;};", "recovered", 1, 1, 1],
    ["{x=;=;x=n;};", "recovered", 1, 2, 1],
    ["{x=;x=n;xx;};", "recovered", 2, 2, 1],
    ["{x=n", "rejected", 1, 0, 0],
  ] as const) {
    it(`of ${input}`, async () => {
      const parsed = await on("trace", BODY, input);
      const reduced = (rule) => parsed.steps.filter(({ action }) => action.startsWith(`reduce (${rule})`)).length;
      expect([parsed.outcome, parsed.errors.length, reduced(3), reduced(1)]).to.deep.equal([
        outcome,
        messages,
        recoveries,
        assignments,
      ]);
    });
  }

  it("shows that the printed grammar wants a doubled semicolon", async () => {
    expect(
      (
        await on(
          "tree",
          "S → x = n ; | { SL } ; | error ; ;; SL → S ; | SL S ;\nSL → SL",
          "{x=n;};",
          "--method general",
        )
      ).accepted,
    ).to.equal(false);
  });
});

describe("semantic actions", () => {
  const LL = "E → T E' ;; E' → + T {add} E' | - T {subtract} E' | ε ;; T → num {push}";

  it("ride on the LL stack", async () => {
    const { steps } = await on("trace", LL, "1+5-2", "--method ll1");
    expect(
      steps
        .filter(({ action }) => action.startsWith("run"))
        .map(({ action }) => action.slice(4))
        .join(""),
    ).to.equal("{push}{push}{add}{push}{subtract}");
    expect(steps.at(-1).values).to.deep.equal(["4"]);
    expect((await on("value", LL.replace("{subtract}", "{ push(pop() - pop()) }"), "1+5-2")).value).to.equal(-4);
    expect((await on("value", LL, "9-5-2")).value).to.equal(2);
    expect((await on("value", LL.replace("{subtract} E'", "E' {subtract}"), "9-5-2")).value).to.equal(6);
  });

  it("give each tree of an ambiguous input its value", async () => {
    expect(
      (await on("value", "E → num | E + E { $$ = $1 + $3 } | E * E { $$ = $1 * $3 }", "3*4+2")).values,
    ).to.have.members([14, 18]);
    const minus = (body) => body.replace(/E - [ET]/, "$& { $$$$ = $$1 - $$3 }");
    expect((await on("value", minus(G.D1), "2-3-4")).values).to.have.members([-5, 3]);
    expect((await on("value", minus(G.D2), "2-3-4")).values).to.deep.equal([-5]);
  });

  it("keep the last symbol's value on top of the LR stack", async () => {
    const { steps } = await on("trace", "E → E - num { $$ = $1 - $3 } | num", "7-2");
    expect(steps.find(({ action }) => action.startsWith("reduce (1)")).values).to.deep.equal(["7", "-", "2"]);
  });

  it("build trees and lists", async () => {
    const body =
      "E → E + T { $$ = `plus(${$1},${$3})` } | E - T { $$ = `minus(${$1},${$3})` } | T ;; T → id | num | ( E ) { $$ = $2 }";
    expect((await on("value", body, "(x-2)+3")).value).to.equal("plus(minus(x,2),3)");
    expect((await on("value", "L → L num { $$ = [$2, ...$1] } | { $$ = [] }", "1 2 3")).value).to.deep.equal([3, 2, 1]);
  });

  it("become markers in mid-rule", async () => {
    expect(await rules("X → a {act} b")).to.equal("X → a M1 b ;; M1 → ε");
    expect(await rules("X → a {act} b", "--transform markers")).to.equal("X → M1 b ;; M1 → a");
    expect((await on("value", "X → a {act} b", "ab", "--transform markers")).output).to.deep.equal(["act"]);
    expect((await view("summary", "S → a b | a c")).shiftReduce).to.equal(0);
    expect((await view("summary", "S → {act} a b | a c")).shiftReduce).to.equal(1);
    expect(JSON.stringify(await view("conflicts", "S → {act} a b | a c"))).to.include("Move the action");
    expect((await on("tree", "S → {act} a b | a c", "ab", "--method lalr")).accepted).to.equal(false);
    expect((await on("value", "S → num { $$ = $1 * 2 } num { $$ = $2 + $3 }", "4 1")).value).to.equal(9);
  });

  it("of a Yacc file run only when asked", async () => {
    const body = "%token NUM\n%%\nsum[total] : sum[left] '+' NUM { print($NUM); $total = $left + $<n>3 } | NUM ;";
    const { views } = await run(body, "--show all --input 1+2");
    expect([views.value[0].value, views.trace[0].steps[0].values]).to.deep.equal([null, null]);
    expect((await run(body, "--input 1+2")).views).not.to.have.property("value");
    expect(await on("value", body, "1+2")).to.deep.include({ value: 3, output: ["2"] });
    expect((await on("trace", body, "1+2", "--actions")).steps.at(-1).values[0]).to.equal("3");
    expect((await on("value", LL, "1", "--actions=off")).value).to.equal(null);
  });

  it("that fail are reported at their place", async () => {
    const fault = async (action) => (await run(`S → a\n  | b ${action}`, "--show value --input b")).diagnostics[0];
    expect(await fault("{ $$ = = 1 }")).to.include({ code: "bad-action", line: 3, column: 7 });
    expect(await fault("{ $$ = $2 }")).to.include({
      code: "action-failed",
      hint: "it has 1 symbol before it: $1 is b",
    });
    expect((await fault("{ $$ = pop() }")).message).to.include("nothing to pop");
  });

  it("may make any value", async () => {
    expect(
      (await on("value", "S → a { $$ = { big: 1n, no: 1 / 0, set: new Set([1]) }; $$.self = $$ }", "a")).value,
    ).to.deep.equal({ big: "1", no: "Infinity", set: [1], self: "…" });
  });
});
