// Seeded random well-typed Tiger programs. They favour what compilers get wrong: side effects inside operands, `break`
// inside expressions, hidden names, deep static links, many arguments, and more live values than registers.

type Type = "int" | "string" | "rec" | "arr";
type Entry =
  | { name: string; type: Type; fixed?: boolean; parameters?: undefined }
  | { name: string; type: Type | "unit"; parameters: Type[] };
type Scope = { entries: Entry[]; inLoop: boolean };

export function seeded(seed: number): (below: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % below;
  };
}

const NUMBERS = [
  "0",
  "1",
  "2",
  "3",
  "4",
  "7",
  "16",
  "(-1)",
  "(-5)",
  "100",
  "32766",
  "32767",
  "32768",
  "(-32768)",
  "65536",
  "2147483647",
  "(-2147483647-1)",
];
const STRINGS = ['""', '"a"', '"ab"', '"abc"', '"b#"', '"\\000"', '"\\\\\\"\\t"', '"zz\\n"'];
const TYPES: Type[] = ["int", "int", "int", "int", "string", "rec", "arr"];

export function randomProgram(seed: number): string {
  const random = seeded(seed);
  const pick = <T>(items: T[]): T => items[random(items.length)];
  const some = <T>(most: number, make: () => T): T[] => Array.from({ length: random(most + 1) }, make);
  const visible = ({ entries }: Scope) => [...new Map(entries.map((entry) => [entry.name, entry])).values()];
  const adding = (scope: Scope, ...entries: Entry[]): Scope => ({ ...scope, entries: [...scope.entries, ...entries] });
  const name = () => pick(["a", "b", "c", "d", "e", "f", "g", "h", "t10", "fp", "add", "main", "limit"]);
  let counters = 0;

  function place(type: Type, scope: Scope, depth: number, assigned = false): string | undefined {
    const named = (wanted: Type, toAssign = false) =>
      pick(visible(scope).filter((it) => !it.parameters && it.type === wanted && !(toAssign && it.fixed)))?.name;
    const choice = random(6);
    const [record, array] = [named("rec"), named("arr")];
    if (choice === 0 && record && type !== "arr") return `${record}.${{ int: "n", string: "s", rec: "next" }[type]}`;
    if (choice === 1 && array && type === "int") {
      const index = depth > 0 ? `(${exp("int", scope, depth - 1)} > 0) + 1` : String(random(3));
      return `${array}[${random(60) === 0 ? pick(NUMBERS) : index}]`;
    }
    return named(type, assigned);
  }

  function call(type: Type | "unit", scope: Scope, depth: number): string | undefined {
    const callee = pick(visible(scope).filter((it) => it.parameters && it.type === type));
    return callee && `${callee.name}(${callee.parameters!.map((it) => exp(it, scope, depth - 1)).join(", ")})`;
  }

  function leaf(type: Type): string {
    if (type === "rec") return `rec {n = ${random(9)}, s = "r", next = ${random(20) === 0 ? "nil" : "ring"}}`;
    return type === "arr" ? `(arr [3] of ${random(3)})` : pick(type === "int" ? NUMBERS : STRINGS);
  }

  function exp(type: Type, scope: Scope, depth: number): string {
    const int = () => exp("int", scope, depth - 1);
    const same = () => exp(type, scope, depth - 1);
    if (depth <= 0) return (random(4) > 0 && place(type, scope, 0)) || leaf(type);
    switch (random(14)) {
      case 12:
      case 13: {
        // The right operand changes what the left has read.
        const target = place("int", scope, 0, true) ?? "ring.n";
        const changing = random(3) === 0 ? `bump()` : `(${target} := ${int()}; 1)`;
        return `(printi(${changing === "bump()" ? "ring.n" : target} ${pick(["+", "-", "<"])} ${changing}); ${same()})`;
      }
      case 0:
        return `(${statement(scope, depth - 1)}; ${same()})`;
      case 1:
        return `(if ${int()} then ${same()} ${some(1, () => `else if ${int()} then ${same()}`).join("")} else ${same()})`;
      case 2:
        return letExp(scope, depth, (inner) => exp(type, inner, depth - 1));
      case 3:
      case 4:
        return call(type, scope, depth) ?? same();
      case 5:
        return place(type, scope, depth) ?? leaf(type);
    }
    const string = () => exp("string", scope, depth - 1);
    if (type === "rec") return `rec {n = ${int()}, s = ${string()}, next = ${same()}}`;
    if (type === "arr") return `(arr [3 + not(${int()})] of ${int()})`;
    if (type === "string") {
      return pick([
        () => `concat(${string()}, ${string()})`,
        () => `chr(97 + (${int()} < 2))`,
        () => `substring(concat(${string()}, "xyz"), ${random(2)}, ${random(3)})`,
        () => "getchar()",
      ])();
    }
    const relation = () => pick(["=", "<>", "<", "<=", ">", ">="]);
    const chain = () =>
      `(${int()}${[0, ...some(2, () => 0)].map(() => ` ${pick(["+", "-", "*"])} ${int()}`).join("")})`;
    const identity = (of: Type) => `(${exp(of, scope, depth - 1)} ${pick(["=", "<>"])} ${exp(of, scope, depth - 1)})`;
    return pick([
      chain,
      chain,
      chain,
      () => `(${int()} / ${random(12) === 0 ? int() : pick(NUMBERS.slice(1))})`,
      () => `(-${int()})`,
      () => `(${int()} ${relation()} ${int()})`,
      () => `(${string()} ${relation()} ${string()})`,
      () => identity(pick(["rec", "arr"])),
      () => `(${int()} ${pick(["&", "|"])} ${int()} ${pick(["&", "|"])} ${int()})`,
      () => `${pick(["size", "ord"])}(${string()})`,
    ])();
  }

  function statement(scope: Scope, depth: number): string {
    const int = () => exp("int", scope, depth - 1);
    const inner = (within = scope) => statement(within, depth - 1);
    switch (depth <= 0 ? random(4) : random(12)) {
      case 0:
        return `(printi(${exp("int", scope, depth)}); print(" "))`;
      case 4:
        return `(if ${int()} then ${inner()}${random(2) ? ` else ${inner()}` : ""})`;
      case 5: {
        const i: Entry = { name: name(), type: "int", fixed: true };
        const [low, high] = random(6) === 0 ? ["2147483646", "2147483647"] : [String(random(2)), `1 + (${int()} > 0)`];
        return `(for ${i.name} := ${low} to ${high} do ${inner({ ...adding(scope, i), inLoop: true })})`;
      }
      case 6: {
        const n = `n${counters++}`;
        return `let var ${n} := 3 in while ${n} > 0 & (${int()} | ${random(2)}) do (${n} := ${n} - 1; ${inner({ ...scope, inLoop: true })}) end`;
      }
      case 7:
        return `(${inner()};\n${inner()};\n${inner()})`;
      case 8:
        return letExp(scope, depth, inner);
      case 9:
        return call("unit", scope, depth) ?? `print(${exp("string", scope, depth - 1)})`;
      case 10:
        return scope.inLoop ? `(if ${int()} then break)` : `print(${exp("string", scope, depth - 1)})`;
      default: {
        const type = pick(TYPES);
        const target = place(type, scope, depth, true);
        return target ? `(${target} := ${exp(type, scope, depth)})` : "()";
      }
    }
  }

  function letExp(outer: Scope, depth: number, body: (scope: Scope) => string, most = 3): string {
    let scope = outer;
    const decs = some(most, () => {
      const own = name();
      const type = pick(TYPES);
      if (random(3) > 0) {
        const text = `var ${own} : ${type} := ${exp(type, scope, depth - 2)}`;
        scope = adding(scope, { name: own, type });
        return text;
      }
      const parameters = [...new Set(some(7, name))]
        .filter((it) => it !== own)
        .map((it) => ({ name: it, type: pick(TYPES) }));
      const result = random(3) === 0 ? "unit" : type;
      // The body cannot call the function itself, except once in the way below, so that the program ends.
      const inside = { entries: [...scope.entries.filter((it) => it.name !== own), ...parameters], inLoop: false };
      const part = () => (result === "unit" ? statement(inside, depth - 1) : exp(result, inside, depth - 1));
      const again = `${own}(${parameters.map((it) => exp(it.type, inside, 0)).join(", ")})`;
      const text = random(3) === 0 ? `if fuel > 0 then (fuel := fuel - 1; ${again}; ${part()}) else ${part()}` : part();
      scope = adding(scope, { name: own, type: result, parameters: parameters.map((it) => it.type) });
      const heading = `${own}(${parameters.map((it) => `${it.name}: ${it.type}`).join(", ")})${result === "unit" ? "" : `: ${result}`}`;
      // The type keeps each function in a group of its own.
      return `function ${heading} =\n${text}\ntype apart = int`;
    });
    return `let ${decs.join("\n")}\nin ${body(scope)} end`;
  }

  const start: Scope = { entries: ["a", "b"].map((it) => ({ name: it, type: "int" })), inLoop: false };
  const main = (scope: Scope) => {
    const prints = visible(scope).flatMap((it) => (!it.parameters && it.type === "int" ? [`printi(${it.name})`] : []));
    return [...Array.from({ length: 4 }, () => statement(scope, 3)), ...prints].join(";\n");
  };
  return `let type rec = {n: int, s: string, next: rec} type arr = array of int
var a := 5 var b := 11 var fuel := 3 var ring := rec {n = 1, s = "ring", next = nil}
function bump(): int = (ring.n := ring.n + 1; 2)
in ring.next := ring; ${letExp(start, 4, main, 12)} end`;
}
