// Programs at the corners of the language, each with its output. Our machine and SPIM both run them.
const ARRAY = "type v = array of int";

export const CORNERS: [what: string, program: string, output: string][] = [
  ["comments nest, and hold quotes", '/* a /* " */ b */ print("x")', "x"],
  ["escapes", 'print("\\065\\t\\"\\\\\\^J\\  \n  \\z#;")', 'A\t"\\\nz#;'],
  ["text that is not ASCII", '(print("é→“x”"); printi(size("é")))', "é→“x”2"],
  ["a leading zero is decimal", "printi(010)", "10"],
  ["precedence", "(printi(-2 * 3 + 10 / 2 - 1); printi(1 | 0 & 0); printi(1 + 1 = 2 & 3))", "-213"],
  ["else joins the nearest if", 'if 1 then if 0 then print("a") else print("b")', "b"],
  [
    "what follows else and of extends far",
    `let ${ARRAY} var a := v [1] of 2 + 3 in printi(a[0] + if 0 then 1 else 2 * 10) end`,
    "25",
  ],
  [
    "empty things",
    "let type t = {} var a := t {} var u := () in (); let in end; printi(a = t {}); printi(a = a) end",
    "01",
  ],
  ["empty arrays are distinct", `let ${ARRAY} in printi((v [0] of 0) = (v [0] of 0)) end`, "0"],
  ["an alias is the same type", "let type t = int var x : t := 1 in printi(x + 1) end", "2"],
  ["a variable's scope starts after its initialiser", "let var a := 1 var a := a + 1 in printi(a) end", "2"],
  [
    "names that are labels or mnemonics",
    "let function main(): int = 1 function add(b: int): int = b + main() function print(i: int) = printi(i) type int = string in print(add(2)) end",
    "3",
  ],
  [
    "functions of one name",
    "let function f(): int = 1 var a := f() function f(): int = 2 in printi(a * 10 + f()) end",
    "12",
  ],
  [
    "nil in a branch",
    "let type r = {n: int} var a := if 0 then nil else r {n = 4} in printi(a.n); printi(nil <> a) end",
    "41",
  ],
  ["break leaves the nearest loop", "for i := 1 to 2 do (while 1 do break; printi(i))", "12"],
  [
    "break in a test belongs to the outer loop",
    'for i := 1 to 3 do (printi(i); while (break; 1) do (); print("no"))',
    "1",
  ],
  [
    "for reads its bounds once",
    "let var n := 3 in for i := 1 to n do (n := 9; printi(i)); for i := 2 to 1 do printi(0) end",
    "123",
  ],
  ["for stops at the largest int", 'for i := 2147483646 to 2147483647 do print("x")', "xx"],
  ["operands go from left to right", "let var n := 2 in printi(n * (n := 5; 3)) end", "6"],
  [
    "the left of := comes first",
    `let ${ARRAY} var a := v [2] of 0 var i := 0 in a[i] := (i := 1; 7); printi(a[0]) end`,
    "7",
  ],
  [
    "an array is found before its subscript",
    `let ${ARRAY} var a := v [1] of 3 in printi(a[(a := v [1] of 4; 0)]) end`,
    "3",
  ],
  ["size comes before the first value", `let ${ARRAY} in v [(print("s"); 2)] of (print("i"); 0) end`, "si"],
  ["& and | are the book's", '(printi(1 & 5); printi(5 | 0); printi(0 | 7); printi(0 & (print("no"); 1)))', "5170"],
  [
    "strings are in dictionary order",
    '(printi("a" < "ab"); printi("b" > "ab"); printi("" = ""); printi("\\200" > "z"); printi("\\000" <> ""))',
    "11111",
  ],
  [
    "the elements of a new array are one object",
    "let type r = {n: int} type v = array of r var a := v [2] of r {n = 0} in a[0].n := 8; printi(a[1].n) end",
    "8",
  ],
  [
    "the static link is the declarer's frame",
    `let function outer(x: int): int =
       let function get(): int = x
           function deep(x: int): int = let function deeper(): int = get() + x in deeper() end
       in for i := 1 to 1 do let function add() = x := x + i in add() end; deep(100) end
     in printi(outer(1)) end`,
    "102",
  ],
  [
    "arithmetic wraps, and division truncates",
    "let var m := -1 var least := -2147483647 - 1 in printi(2147483647 + 1); printi(-5 / 2); printi(least / m); printi(65536 * 65536); printi(-least) end",
    "-2147483648-2-21474836480-2147483648",
  ],
  ["a string may hold a zero", '(printi(size("\\000")); print("a\\000b"))', "1a\0b"],
  [
    "the library",
    '(printi(ord("")); printi(ord(chr(255))); print(substring("hello", 1, 3)); print(substring("a", 1, 0)); print(concat("", "c")); printi(not(5)); flush(); print(getchar()))',
    "-1255ellc0",
  ],
  [
    "many arguments",
    "let function f(a: int, b: int, c: int, d: int, e: int, g: int): int = if a then f(0, g, e, d, c, b) else ((((b * 10) + c) * 10 + d) * 10 + e) * 10 + g in printi(f(1, 2, 3, 4, 5, 6)) end",
    "65432",
  ],
  ["the allocator ends", "let function f(n:int):int = (if n>0 then (f(n/7);()); n/10) in printi(f(345)) end", "34"],
  [
    "a subscript is not the making of an array",
    "let type v=array of int var a:=v[2] of 0 in a[1]:=7; printi(a[1]) end",
    "7",
  ],
];
