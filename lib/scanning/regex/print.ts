import { setPattern } from "../spelling.js";
import type { Regex } from "./regex.js";

const BINDING = { union: 0, concat: 1, postfix: 2 };

export function postfixOf(regex: Extract<Regex, { kind: "star" | "plus" | "optional" | "repeat" }>): string {
  if (regex.kind !== "repeat") return { star: "*", plus: "+", optional: "?" }[regex.kind];
  const { least, most } = regex;
  return least === most ? `{${least}}` : `{${least},${most === Infinity ? "" : most}}`;
}

/** In the default dialect. `full` brackets every operator with its operands. */
export function printRegex(regex: Regex, full: boolean = false): string {
  const bracket = (text: string, own: number, needed: number): string =>
    own < needed || (full && needed >= 0) ? `(${text})` : text;
  const print = (node: Regex, needed: number): string => {
    switch (node.kind) {
      case "empty":
        return "∅";
      case "epsilon":
        return "ε";
      case "chars":
        return setPattern(node.set);
      case "name":
        return node.name;
      case "union":
        return bracket(
          node.parts.map((part) => print(part, BINDING.union)).join(full ? " | " : "|"),
          BINDING.union,
          needed,
        );
      case "concat": {
        const parts = node.parts.map((part) => print(part, BINDING.concat));
        const tight = parts.join("");
        // Blanks keep a name apart from its neighbours, and letters from spelling a word that has a meaning.
        const spaced =
          full ||
          /emp|Eol|NOT\(|[=:>]/.test(tight) ||
          node.parts.some((part) => ("body" in part && part.kind !== "name" ? part.body : part).kind === "name");
        return bracket(spaced ? parts.join(" ") : tight, BINDING.concat, needed);
      }
      default:
        return bracket(print(node.body, BINDING.postfix) + postfixOf(node), BINDING.postfix, needed);
    }
  };
  return print(regex, -1);
}
