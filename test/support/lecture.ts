// A small lecture, with each thing that a notebook's export must handle.
import { SYMBOL_GRAMMAR } from "./exports.js";

const DOT = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNgYPgPAAEDAQAIicLsAAAAAElFTkSuQmCC";

function metadataOf(slide?: string, tags: string[] = []) {
  return { tags, ...(slide && { slideshow: { slide_type: slide } }) };
}

export function prose(source: string, slide?: string, more = {}) {
  return { cell_type: "markdown", source, metadata: metadataOf(slide), ...more };
}

export function code(source: string, slide?: string, tags: string[] = []) {
  const stale = { output_type: "stream", name: "stdout", text: "stale output" };
  return { cell_type: "code", source, metadata: metadataOf(slide, tags), outputs: [stale], execution_count: null };
}

export function notebookText(cells: object[]): string {
  const kernelspec = { name: "tigerlab", display_name: "tigerlab" };
  return JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata: { kernelspec }, cells });
}

export const LECTURE = [
  prose(
    String.raw`# Automata & 100% more

A DFA has $\delta(q_0, a_1) \in Q$, and **bold** *text*, ${"`$sp`"}, $sp and $ra, ε → •.

$$L^* = \bigcup_{i \ge 0} L^i$$

- one [link](https://example.org/a_b#c%20d)
- two <script>alert(1)</script> H<sub>2</sub> [bad](javascript:alert(1)) $\input{secret}$`,
    "slide",
  ),
  prose(
    "| rule | means |\n|---|---|\n| `a\\|b` | a or b |\n\n![a dot](attachment:dot.png) ![far](https://example.org/far.png)",
    "fragment",
    {
      attachments: { "dot.png": { "image/png": DOT } },
    },
  ),
  prose("Speak slowly.", "notes"),
  prose("## The subset construction", "slide"),
  code("%%regex R --show dfa\n(a|b)*abb"),
  code("%show R dfa --steps", "subslide", ["remove-input"]),
  prose("Not for the slides.", "skip"),
  code('%%grammar E --show slr,tree --input "id + id"\nE -> E + T | T\nT -> id', "slide"),
  code(SYMBOL_GRAMMAR.replace("none", "first"), "slide"),
  code("%%regex\n(a", "slide", ["raises-exception"]),
];
