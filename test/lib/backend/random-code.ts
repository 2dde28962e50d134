import { seeded } from "../languages/tiger/random-program.js";

/** Any flow graph at all, irreducible ones too. Every name is set first. */
export function randomCode(seed: number): string {
  const random = seeded(seed);
  const names = "abcdefg".split("");
  const name = () => names[random(names.length)];
  const label = () => `L${random(16)}`;
  const kinds = [
    () => `${name()} := ${name()}`,
    () => `${name()} := ${name()}`,
    () => `${name()} := ${name()} + ${name()}`,
    () => `${name()} := 1`,
    () => `M[${name()}] := ${name()}`,
    () => `if ${name()} < ${name()} goto ${label()}`,
    () => (random(3) === 0 ? `goto ${label()}` : `print ${name()}`),
  ];
  const body = Array.from({ length: 16 }, (_, n) => `L${n}: ${kinds[random(kinds.length)]()}`);
  return [...names.map((it) => `${it} := 0`), ...body].join("\n");
}
