// Compiles and runs two Pascal programs through the library: one of calls, and one of loops over an array.
import { evaluate } from "../../lib/index.js";
import { type Report, time } from "./measure.js";

const PROGRAMS = {
  "recursive Fibonacci":
    "function fib(n: integer): integer; begin if n < 2 then fib := n else fib := fib(n - 1) + fib(n - 2) end; write(fib(29))",
  "a sieve": `var prime: array[2..900000] of boolean; i, j: integer;
    for i := 2 to 900000 do prime[i] := true;
    for i := 2 to 950 do if prime[i] then begin j := i * i; while j <= 900000 do begin prime[j] := false; j := j + i end end`,
};

export default async function (report: Report) {
  for (const [what, program] of Object.entries(PROGRAMS)) {
    let instructions = 0;
    const milliseconds = await time(() => ({ instructions } = evaluate("pascal", program).run), 3);
    const speed = instructions / milliseconds / 1000;
    report.row(what, `${speed.toFixed(0)} million instructions a second`, "at least 20", speed >= 20);
  }
}
