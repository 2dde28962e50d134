import type { Document } from "../../lib/view/document.js";

export const HOSTILE = `</td><script>alert(1)</script><img src=x onerror="alert(1)"> $ _ # % & { } \\ ^ ~ \` | "ε → •" =1+1`;

/** Every part of the document model, with this text in every place that takes text. */
export function everyPart(text: string): Document {
  const run = { text, role: "terminal", colour: 1, key: text } as const;
  const body: Document = [{ kind: "paragraph", text: [text, run] }];
  return [
    { kind: "callout", tone: "bad", text },
    { kind: "list", items: [text], ordered: true },
    { kind: "section", title: text, body, folded: true },
    { kind: "columns", columns: [body, body] },
    { kind: "steps", steps: [{ title: text, body }] },
    {
      kind: "table",
      columns: [
        { title: text, group: text },
        { title: run, prose: true },
      ],
      rows: [[{ content: text, mark: "conflict" }, run]],
      rowHeads: true,
    },
    { kind: "listing", lines: [{ text: run, gutter: text, note: text, mark: "new" }] },
    {
      kind: "graph",
      alt: text,
      layout: "right",
      nodes: [
        { id: text, label: text, lines: [run], start: true },
        { id: "b", label: "b", accepting: true },
      ],
      edges: [{ from: text, to: "b", label: text }],
    },
    { kind: "tree", alt: text, roots: [{ label: text, note: text, group: 0, children: [{ label: run, group: 0 }] }] },
    {
      kind: "memory",
      alt: text,
      areas: [
        {
          title: text,
          regions: [
            {
              id: text,
              title: text,
              cells: [{ address: text, name: text, value: text, tags: [text], pointsTo: text }],
            },
          ],
        },
      ],
    },
  ];
}
