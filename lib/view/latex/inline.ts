// Text for plain pdflatex: whatever it would misread or lacks is spelt as a command.
import { visible } from "../../base/words.js";
import type { Emphasis, Inline } from "../document.js";
import { runsOf } from "../parts.js";
import { fillOf, type Look, ROLES } from "../style.js";

const MATHS =
  "ε varepsilon,λ lambda,Λ Lambda,δ delta,α alpha,β beta,γ gamma,Σ Sigma,Φ Phi,ρ rho,∅ emptyset,→ rightarrow,← leftarrow,⇒ Rightarrow,⇐ Leftarrow,↔ leftrightarrow,⇢ dashrightarrow,↑ uparrow,↓ downarrow,• bullet,· cdot,× times,≤ leq,≥ geq,≠ neq,∈ in,∉ notin,∪ cup,∩ cap,⊂ subset,⊆ subseteq,∞ infty,✓ checkmark,✗ times,… ldots,⋮ vdots,␣ sqcup,⏎ hookleftarrow,│ mid,┃ mid,█ blacksquare,▸ triangleright,⟨ langle,⟩ rangle,∖ setminus";

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...[..."#$%&_"].map((character): [string, string] => [character, `\\${character}`]),
  ...[...'\\{}~^<>|"`'].map((character): [string, string] => [character, `\\symbol{${character.charCodeAt(0)}}`]),
  ...MATHS.split(",").map((pair): [string, string] => [pair[0], `\\ensuremath{\\${pair.slice(2)}}`]),
  ...[..."₀₁₂₃₄₅₆₇₈₉"].map((digit, value): [string, string] => [digit, `\\textsubscript{${value}}`]),
  ...Object.entries({
    "'": "\\textquotesingle{}",
    "′": "\\ensuremath{'}",
    "-": "{-}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    ",": "{,}",
  }),
  ...Object.entries({
    "−": "\\ensuremath{-}",
    "–": "--",
    "—": "---",
    "─": "{-}",
    "┄": "{-}",
    "├": "+",
    "└": "+",
    "’": "'",
    "‘": "`",
    "“": "``",
    "”": "''",
  }),
]);

export function escapeLatex(text: string, keepBlanks: boolean = false): string {
  return Array.from(visible(text), (character) => {
    if (/\p{Zs}/u.test(character)) return keepBlanks ? "~" : " ";
    const known = SPELLINGS.get(character);
    if (known !== undefined) return known;
    const point = character.codePointAt(0) ?? 0;
    if (point < 0x7f || (point >= 0xc0 && point <= 0xff)) return character;
    return `\\ensuremath{\\langle}U+${point.toString(16).toUpperCase().padStart(4, "0")}\\ensuremath{\\rangle}`;
  }).join("");
}

export function htmlColour(colour: string): string {
  return `[HTML]{${colour.slice(1).toUpperCase()}}`;
}

export function lookLatex(latex: string, { mono, bold, italic, colour }: Look): string {
  const commands = [
    mono && "\\texttt",
    bold && "\\textbf",
    italic && "\\textit",
    colour && `\\textcolor${htmlColour(colour)}`,
  ];
  return commands.reduce<string>((inner, command) => (command ? `${command}{${inner}}` : inner), latex);
}

export function groundLatex(latex: string, emphasis: Emphasis): string {
  const fill = fillOf(emphasis);
  return fill === undefined ? latex : `{\\setlength{\\fboxsep}{1pt}\\colorbox${htmlColour(fill)}{${latex}}}`;
}

/** One string for each line of the text. */
export function linesLatex(inline: Inline, mono: boolean): string[] {
  const lines = [""];
  for (const run of runsOf(inline)) {
    const look = run.role ? ROLES[run.role] : {};
    run.text.split("\n").forEach((text, index) => {
      if (index > 0) lines.push("");
      const own = { ...look, mono: look.mono && !mono, colour: run.colour === undefined ? look.colour : undefined };
      lines[lines.length - 1] += groundLatex(lookLatex(escapeLatex(text, mono), own), run);
    });
  }
  return mono ? lines.map((line) => (line === "" ? "" : `\\texttt{${line}}`)) : lines;
}
