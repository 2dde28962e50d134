// Long programs of several shapes, for tests and benchmarks. Each prints one number.
const times = (n: number, make: (i: number) => string): string[] => Array.from({ length: n }, (_, i) => make(i));

/** Functions of ten lines each, with loops, records, arrays and calls. */
export function manyFunctions(lines: number): string {
  const functions = times(
    lines / 10,
    (i) => `function f${i}(a: int, b: int): int =
  let var sum := ${i}
      var p := pair {x = a, y = b}
  in for i := 0 to 3 do
       (cells[i] := cells[i] + p.x * i;
        if cells[i] > 100 & b <> 0 then cells[i] := cells[i] / 2
        else sum := sum + p.y);
     while sum > 10 do sum := sum - 7;
     sum + ${i === 0 ? "0" : `f${i - 1}(b, sum)`}
  end`,
  );
  return `let type pair = {x: int, y: int} type row = array of int var cells := row [4] of 1
${functions.join("\n")}
in printi(f${lines / 10 - 1}(1, 2)) end`;
}

/** One function of `n` statements, in shapes that each strain another part of the compiler. */
export const ONE_FUNCTION: Record<string, (n: number) => string> = {
  "mixed statements": (n) => {
    const kinds = [
      (i) => `a := a + b * ${i} - c`,
      (i) => `if a > ${i} then b := b + 1 else c := c + v[${i % 8}]`,
      (i) => `for i := 0 to 1 do v[i] := v[i] + d / ${i + 1}`,
      () => "d := id(a) + d",
      () => "(c := b; b := a)",
    ];
    const statements = times(n, (i) => kinds[i % kinds.length](i));
    return `let type row = array of int function id(x: int): int = x
function f(a: int, b: int): int = let var c := 1 var d := 2 var v := row [8] of 0 in
${statements.join(";\n")}; a + b + c + d end in printi(f(1, 2)) end`;
  },
  "variables all live at once": (n) =>
    `let ${times(n, (i) => `var v${i} := if size("a") > ${i % 2} then ${i} else 1`).join("\n")}
in printi(${times(n, (i) => `v${i}`).join(" + ")}) end`,
  "a chain of copies": (n) =>
    `let var v0 := 7 ${times(n, (i) => `var v${i + 1} := v${i}`).join("\n")} in printi(v${n}) end`,
  "copies of one variable": (n) =>
    `let var x := 1 var s := 0 in ${times(n, (i) => `let var y := x in s := s + y * ${i} end`).join(";\n")}; printi(s) end`,
  "else if": (n) =>
    `let var x := ${n - 1} in printi(${times(n, (i) => `if x = ${i} then ${i}`).join("\nelse ")} else 0) end`,
};
