// Answers about grammars as students write them. The expected verdicts are worked out from the textbook's examples.
import { expect } from "chai";
import { commented, problem } from "../../support/checks.js";

const LEFT = "%%grammar G --show none\nE -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const RIGHT = "%%grammar G --show none\nE -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";
const PAIRS = "%%grammar G --show none\nS -> C C\nC -> c C | d";

describe("checking sets", () => {
  it("reads the usual notations", async () => {
    const { right } = await problem(RIGHT);
    await right("G first", "FIRST(F) = FIRST(T) = FIRST(E) = {(, id}\nFirst(E′) = {+, λ}\nfirst(T') : *,eps");
    await right(
      "G first",
      "| symbol | FIRST |\n|---|---|\n| E | ( id |\n| E' | + ε |\n| T | (, id |\n| T' | * ε |\n| F | id ( |",
    );
    await right("G follow", "E, E' -> ) $\nT = {+,),$}\nT'\t+ ) EOF\nF: [*, +, ), $]");
    await right("G nullable", "{E', T'}");
    await right("G nullable", "E no\nE' yes\nT: no\nT' = yes\nF no");
    await right("G first --of \"E' T'\"", "FIRST(E'T') = {+, *, ε}");
  });

  it("tells a comma that is a member from one that separates", async () => {
    const { right, wrong } = await problem("%%grammar G --show none\nS -> A , | A b | A }\nA -> a");
    for (const set of ["{ , b } }", "{b, ,, }}", "b ',' '}'"]) await right("G follow", `S: $\nA: ${set}`);
    await wrong("G follow", "S: $\nA: {b, '}'}", /lacks ","|lacks ,/, 2);
  });

  it("names the rule to look at again", async () => {
    const { wrong } = await problem(RIGHT);
    const follow = (t) => `E: ) $\nE': ) $\nT: ${t}\nT': + ) $\nF: + * ) $`;
    await wrong("G follow", follow("+ )"), /lacks \$.*\(1\) E → T E', where E' can vanish/, 3);
    await wrong("G follow", follow("+ ) $ ε"), /only terminals/, 3);
    await wrong("G first --of E", "E: ( id +", /\+ is not in FIRST\(E\).*E → T E': T cannot vanish/, 1);
    await wrong("G nullable", "E' T' T", /T is not nullable.*F cannot vanish/, 1);
  });
});

describe("checking tables", () => {
  it("takes an LL(1) table as a grid or as entries, with rules, right sides or numbers", async () => {
    const { right, wrong, check } = await problem("%%grammar G --show none\nS -> a S b | ε");
    await right("G ll1", "  | a | b | $\nS | aSb | eps | 2");
    await right("G ll1", "\t$\tb\ta\nS\tS -> ε\tS->λ\tS → a S b");
    await right("G ll1", ",a,b,$\nS,1,2,2");
    await right("G ll1", "M; a; b; $\nS; a S b; ε; ε");
    await right("G ll1", '```\n"","a","b","$"\n"S","a S b","2","2"\n```');
    await right("G ll1", "M[S, a] = S -> aSb\nM[S,b] = ε\nS, $: S -> ε");
    await right("G ll1", "S a a S b\nS b ε\nS $ 2");
    await right("G ll1", (await check("G ll1 --template", "")).template.replace(/S \|.*/, "S | 1 | 2 | 2"));
    await wrong("G ll1", "  | a | b | $\nS | 1/2 | 2 | 2", /under a, since a is not in FOLLOW\(S\)/, 2);
    await wrong("G ll1", "  | a | b | $\nS | 1 | 2 | -", /missing in row S under \$.*FOLLOW\(S\)/, 2);
  });

  it("takes the dragon book's LALR table, with its merged states' numbers", async () => {
    const { right, wrong } = await problem(PAIRS);
    const book = [
      "STATE   c    d    $    S  C",
      "0       s36  s47       1  2",
      "1                 acc",
      "2       s36  s47          5",
      "36      s36  s47          89",
      "47      r3   r3   r3",
      "5                 r1",
      "89      r2   r2   r2",
    ].join("\n");
    await right("G lalr", book);
    await right("G slr", `${book.replaceAll("r3", "r7")}\n7. C -> d`);
    await wrong(
      "G lalr",
      book.replace("5                 r1", "5       r1        r1"),
      /c is not one of its lookaheads/,
      7,
    );
    await wrong("G slr", book.replace("   89\n", "   5\n"), /wrong state.*C → c C •/, 5);
    await wrong("G lr1", book);
    await wrong("G lr0", book, /LR\(0\) reduces on every terminal/, 7);
  });

  it("takes entries, words and written rules in an LR table", async () => {
    const { right } = await problem("%%grammar G --show none\nS -> a");
    await right("G slr", "ACTION[0, a] = shift 2\nGOTO[0, S] = 1\nACTION[1,$] = accept\naction[2, $] = reduce S -> a");
    await right("G slr", "0 a s2\n0 S g1\n1 $ a\n2 $ r1");
    await right(
      "G slr",
      "| state | a | $ | S |\n|---|---|---|---|\n| I7 | s 9 | | 8 |\n| I8 | | acc | |\n| I9 | - | r(S → a) | |",
    );
  });

  it("takes item sets as books write them", async () => {
    const { right, wrong } = await problem(PAIRS);
    const start = "[S' -> .S, $]\n[S -> .CC, $]\n[C -> .cC, c/d]\n[C -> .d, c]\n[C -> .d, d]";
    await right("G items --method lr1 --state 0", start);
    await wrong("G items --method lr1 --state 0", start.replace("c/d", "c/d/$"), /\$ is not a lookahead.*S → • C C/, 3);
    const sets = [
      "I0 = { Z -> ·S; S -> ·C C; C -> ·c C; C -> ·d }",
      "I1: Z -> S·",
      "state 2\nS -> C·C\nC -> ·cC\nC -> ·d",
      "3: C -> c·C; C -> ·cC; C -> ·d",
      "4: C -> d·",
      "5: S -> CC·",
      "6: C -> cC·",
    ].join("\n");
    await right("G items", sets);
    await right("G items --method slr", sets.replace(/(I\d =|I\d:|state \d|\d:) ?/g, "\n"));
    await wrong("G items --method lalr", sets, /lacks the lookahead/);
    await wrong("G items", sets.replace("\nC -> ·d", ""), /closure of S → C • C/, 3);
    await wrong("G automaton", sets, /lacks its transition/, 1);
    const moves = "0 S 1,0 C 2,0 c 3,0 d 4,2 C 5,2 c 3,2 d 4,3 C 6,3 c 3,3 d 4".replace(
      /(\d) (\w) (\d),?/g,
      "\ngoto(I$1, $2) = I$3",
    );
    await right("G automaton", sets + moves);
  });

  it("marks the classes", async () => {
    const { right, wrong } = await problem(LEFT);
    await right("G classes", "ll1 no\nLR(0): no\nSLR yes\nlalr(1) = yes\nLR(1): y");
    await wrong("G classes", "ll1 no\nLR(0): yes\nSLR yes\nlalr yes\nlr1 yes", /not LR\(0\): on \*/, 2);
  });
});

describe("checking parses", () => {
  const input = '--input "id + id"';

  it("follows a derivation to its first wrong step", async () => {
    const { right, wrong } = await problem(LEFT);
    const left = "E => E+T => T+T => F+T => id+T => id+F => id+id";
    await right(`G leftmost ${input}`, left);
    await right(`G derivation ${input}`, left.replaceAll("=>", "->"));
    await right(`G rightmost ${input}`, "E\nE + T\nE + F\nE + id\nT + id\nF + id\nid + id");
    await wrong(`G rightmost ${input}`, left, /rightmost derivation rewrites T/, 1);
    await wrong(`G leftmost ${input}`, "E\n=> E + T\n=> F + T", /No single rule/, 3);
    await wrong(`G leftmost ${input}`, "E\n=> T\n=> F\n=> id", /cannot be derived from here/, 2);
    expect((await wrong(`G leftmost ${input}`, "E => E + T => T + T => F + T", /stops before/)).score).to.equal(0.5);
    await right('G derivation --input "id +"', "rejected");
    await wrong('G derivation --input "id +"', left, /not in the language/);
  });

  it("reads trees in four notations, with brackets among the terminals", async () => {
    const { right, wrong } = await problem(LEFT);
    const line = 'G tree --input "( id )"';
    await right(line, "[E [T [F ( [E [T [F id]]] )]]]");
    await right(line, "E(T(F( ( E(T(F(id))) ) )))");
    await right(line, '(E (T (F "(" (E (T (F id))) ")")))');
    await right(line, "E\n T\n  F\n   (\n   E\n    T\n     F\n      id\n   )");
    await wrong(line, "E\n T\n  F\n   (\n   E\n     F\n      id\n   )", /no rule E → F/, 5);
    await wrong(line, "[E [T [F id]]]", /leaves spell id/, 1);
  });

  it("takes any tree of an ambiguous word, two if asked, and only one under precedence", async () => {
    const [a, b] = ["[E [E [E a] - [E a]] - [E a]]", "[E [E a] - [E [E a] - [E a]]]"];
    const { right, wrong, run } = await problem("%%grammar G --input a-a-a\nE -> E - E | a");
    await right("G tree", b);
    await right("G tree --trees 2", `${b}\n${a}`);
    await wrong("G tree --trees 2", `${a}\n${a}`, /same/, 2);
    await wrong("G tree --trees 2", a, /2 different/);
    await run("%%grammar G --input a-a-a\n%left -\nE -> E - E | a");
    await right("G tree", a);
    await wrong("G tree", b, /precedence/);
  });

  it("follows a trace, with whichever columns it has", async () => {
    const { right, wrong } = await problem("%%grammar G --input ab\nS -> a S b | ε");
    await right("G trace", "shift\nreduce S -> ε\nshift\nreduce 1\naccept");
    await right("G trace", "$ | ab$ | shift\n$a | b$ | r2\n$aS | b$ | s\n$aSb | $ | reduce by S -> aSb\n$S | $ | acc");
    await right("G trace", "1 a b $ s7\n1 7 b $ r2\n1 7 4 b $ s5\n1 7 4 5 $ r1\n1 2 $ acc");
    await wrong("G trace", "1 | a b $ | s7\n1 7 | b $ | r2\n1 7 7 | b $ | s5", /stack is not right.*pops 0 symbols/, 3);
    await wrong("G trace", "shift\nshift", /does not shift here.*under b/, 2);
    const ll =
      "S $ | a b $ | S -> a S b\na S b $ | a b $ | match a\nS b $ | b $ | output S -> ε\nb $ | b $ | match\n$ | $ | accept";
    await right("G trace --method ll1", ll);
    await wrong("G trace --method ll1", ll.replace("S -> ε", "S -> aSb"), /does not use/, 3);
    expect((await wrong("G trace --method ll1", "expand 1\nmatch\nhmm", /Cannot read/, 3)).score).to.equal(0.4);
  });

  it("marks each of several inputs", async () => {
    const { right, wrong, shown } = await problem('%%grammar G --input "a b" --input "a"\nS -> a S b | ε');
    await right("G match", "ab: yes\na rejected");
    await wrong("G match", "ab: yes\na: yes", /ends too early/, 2);
    await right("G tree", "input: a\nrejected\ninput: ab\n[S a [S] b]");
    await right("G trace", commented(await shown("G trace")));
  });
});

describe("checking a rewritten grammar", () => {
  it("wants the property and the same words", async () => {
    const { right, wrong } = await problem(LEFT);
    const line = "G grammar --transform left-recursion";
    const mine = "X -> Y P\nP -> + X | ε\nY -> Z Q\nQ -> * Y | ε\nZ -> ( X ) | id";
    expect((await right(`${line} --require ll1 --length 7`, mine)).text).to.contain("length of 7");
    expect((await wrong(line, LEFT.replace(/.*\n/, ""), /E → E \+ T is left-recursive/, 1)).score).to.equal(0);
    await wrong(line, mine.replace("+ X", "+ Y"), /does not derive id \+ id \+ id/, 2);
    await wrong(line, mine.replace("* Y", "* Y | *"), /derives id \*, which is not/, 4);
    await wrong(line, mine.replace("Z Q", "Z R"), /R has no rule/, 3);
    await wrong(
      line,
      `${mine.replace("Y P", "Y P | Q X + id")}`.replace("Q X", "N X").concat("\nN -> ε"),
      /can vanish/,
      1,
    );
    await wrong(
      "G grammar --require left-factored",
      "E -> T + E | T\nT -> F * T | F\nF -> ( E ) | id",
      /start alike/,
      1,
    );
    await wrong("G grammar --require unambiguous", "E -> E + E | E * E | ( E ) | id", /two trees/, 1);
  });

  it("takes letters as symbols where the problem does, and never runs an action", async () => {
    const { right } = await problem("%%grammar G --secret\nS -> a B\nB -> b");
    await right("G grammar", "S -> ab");
    await right("G grammar --actions", "S -> a b { $$ = globalThis.ranAnAnswer = true }");
    expect(globalThis).not.to.have.property("ranAnAnswer");
  });

  it("gives up on an answer that takes too long, and says so", async () => {
    const { wrong } = await problem(LEFT);
    await wrong(
      "G grammar --max-steps 200000 --length 7",
      `E -> ${"E E E | ".repeat(3000)}( E ) | + | * | id | ε`,
      /limit|derives/,
    );
  });
});
