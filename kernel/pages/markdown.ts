// A notebook as one Markdown file.
import { renderMarkdown } from "../../lib/view/markdown.js";
import { verbatim } from "../../lib/view/parts.js";
import { dataUri, imageIn } from "./images.js";
import type { Part, Transcript } from "./transcript.js";

async function partMarkdown(part: Part, { layout }: Transcript): Promise<string> {
  switch (part.kind) {
    case "prose":
      return part.markdown.replace(/(?<=[("'])attachment:[^\s)"']+/g, (address) => {
        const image = part.image(address);
        return image ? dataUri(image) : address;
      });
    case "input":
      return renderMarkdown(verbatim(part.text), layout);
    case "view":
      return renderMarkdown(part.document, layout);
    case "raw": {
      const image = imageIn(part.bundle);
      if (image) return `![](${dataUri(image)})`;
      return (
        part.bundle["text/markdown"] ??
        part.bundle["text/html"] ??
        renderMarkdown(verbatim(part.bundle["text/plain"] ?? ""), layout)
      );
    }
  }
}

export async function notebookMarkdown(transcript: Transcript): Promise<string> {
  const parts: string[] = [];
  for (const part of transcript.entries.flatMap((entry) => entry.parts))
    parts.push(await partMarkdown(part, transcript));
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
