import { printRegex } from "../../../scanning/regex/print.js";
import type { Syntax } from "../../../scanning/regex/syntax.js";
import { listing, paragraph, prose, role } from "../../../view/parts.js";
import type { RegexView } from "../options.js";

/** How the signs were taken that the course reads in more than one way, for those that the text has. */
function readings(text: string, { dot, plus, brackets, braces }: Syntax): string[] {
  const bare = text.replace(/\\./g, "").replace(/"[^"\n]*"/g, "");
  const outside = brackets === "class" ? bare.replace(/\[[^\]\n]*\]/g, "[]") : bare;
  const dots = {
    any: "any character",
    line: "any character but a line end",
    concat: "concatenation",
    literal: "a point",
  };
  const pluses = { repeat: "one or more", union: "union", literal: "a plus sign" };
  return [
    ...(outside.includes(".") ? [`\`.\` is ${dots[dot]} (\`--dot\`)`] : []),
    ...((plus === "repeat" ? /[^\s(|=^]\s*\+\s*[\p{L}\p{N}(]/u : /\+/).test(outside)
      ? [`\`+\` is ${pluses[plus]} (\`--plus\`)`]
      : []),
    ...((brackets === "class" ? /\[[^\]]*[|*(][^\]]*\]/ : /\[/).test(bare)
      ? [`\`[ ]\` is ${brackets === "class" ? "a class" : "an option"} (\`--brackets\`)`]
      : []),
    ...(braces === "repeat" && outside.includes("{") ? ["`{ }` is zero or more (`--braces`)"] : []),
  ];
}

export const read: RegexView<{ expression: string; definitions: Record<string, string> }> = {
  title: "Read as",
  summary: "The expression fully bracketed, and how its disputed signs were taken",
  build({ expression: { regex, definitions, name, text }, syntax }) {
    const notes = readings(text, syntax);
    const others = definitions.filter((definition) => definition.name !== name);
    return {
      data: () => ({
        expression: printRegex(regex, true),
        definitions: Object.fromEntries(definitions.map((it) => [it.name, printRegex(it.regex, true)])),
      }),
      document: () => [
        listing(
          [...others, { name, regex }].map((it) => ({
            text: [it.name === undefined ? "" : [role("label", it.name), " = "], printRegex(it.regex, true)],
          })),
        ),
        ...(notes.length > 0 ? [paragraph(prose(`Here ${notes.join(", and ")}.`))] : []),
      ],
    };
  },
};
