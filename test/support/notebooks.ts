import { notebookOf } from "./jupyter.js";

/** A notebook with all that saving must keep, whose cells give every kind of output. */
export function richNotebook(): any {
  const plain = notebookOf([
    "%%regex R --show min\na*'b'",
    '%%tiger --show run\n(print("é\\n"); print(chr(200)); print(chr(0)))',
    "%%regex\n(",
    "",
  ]);
  const stale = { output_type: "stream", name: "stdout", text: ["old\n"] };
  const [first, second, failing, empty] = plain.cells;
  return {
    ...plain,
    metadata: { ...plain.metadata, authors: [{ name: "λ 😀" }], rise: { scroll: true, width: 0.5, theme: null } },
    cells: [
      {
        id: "intro",
        cell_type: "markdown",
        metadata: { slideshow: { slide_type: "slide" } },
        source: ["# Title\r\n", "![dot](attachment:dot.svg)"],
        attachments: { "dot.svg": { "image/svg+xml": ["<svg ", "/>"] } },
      },
      { id: "raw", cell_type: "raw", metadata: { format: "text/latex" }, source: "\\newpage" },
      { ...first, metadata: { jupyter: { source_hidden: true } }, outputs: [stale], execution_count: 9 },
      second,
      { ...failing, metadata: { tags: ["raises-exception"] } },
      empty,
    ],
  };
}

export function withoutOutputs(notebook: any) {
  return { ...notebook, cells: notebook.cells.map((cell) => ({ ...cell, outputs: [], execution_count: null })) };
}
