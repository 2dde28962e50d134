// A Markdown cell as HTML. A notebook may be a stranger's, so only harmless tags pass, and a link runs no script.
import { Marked } from "marked";
import { escapeMarkup } from "../../lib/view/markup.js";
import { dataUri } from "./images.js";
import { MATHS, type Maths, mathMl } from "./maths.js";
import type { Part } from "./transcript.js";

type Prose = Extract<Part, { kind: "prose" }>;

const HARMLESS =
  /^<(\/?)(b|i|u|s|em|strong|sub|sup|br|hr|kbd|code|pre|p|div|span|center|details|summary|table|thead|tbody|tr|th|td|ul|ol|li)(?:\s[^>]*|\/)?>$/i;

/** Comments, tags, and the text between them. */
export const HTML_PIECES = /<!--[^]*?-->|<\/?[a-z][^<>]*>|[^<]+|</gi;

export function isHarmless(piece: string): boolean {
  return HARMLESS.test(piece);
}

export function imageTag(piece: string): { address: string; alt: string } | undefined {
  const attribute = (name: string): string => new RegExp(`\\s${name}=["']([^"']*)`, "i").exec(piece)?.[1] ?? "";
  return /^<img\s/i.test(piece) ? { address: attribute("src"), alt: attribute("alt") } : undefined;
}

function isSafeLink(address: string): boolean {
  return /^(?:https?:|mailto:|[^:&]*(?:[/?]|$))/i.test(address);
}

function linkHtml(address: string, html: string): string {
  return `<a href="${escapeMarkup(isSafeLink(address) ? address : "#")}">${html}</a>`;
}

/** A picture from elsewhere becomes a link, so that the page asks no other host for anything. */
function imageHtml(address: string, alt: string, prose: Prose): string {
  const image = prose.image(address);
  if (image === undefined) return linkHtml(address, escapeMarkup(alt || address));
  return `<img alt="${escapeMarkup(alt)}" style="max-width:100%" src="${dataUri(image)}">`;
}

function keptHtml(html: string, prose: Prose): string {
  return html.replace(HTML_PIECES, (piece) => {
    const image = imageTag(piece);
    if (image) return imageHtml(image.address, image.alt, prose);
    if (piece.startsWith("<!--")) return "";
    if (isHarmless(piece)) return piece.replace(HARMLESS, "<$1$2>");
    return piece.startsWith("<") ? escapeMarkup(piece) : piece;
  });
}

export function proseHtml(prose: Prose): string {
  const renderer = (token: object): string => mathMl(token as Maths) ?? escapeMarkup((token as Maths).raw);
  return new Marked({
    extensions: [...MATHS, { name: "maths", renderer }],
    renderer: {
      html: ({ text }) => keptHtml(text, prose),
      text: (token) => (token.type === "text" && token.escaped ? escapeMarkup(token.text) : false),
      image: ({ href, text }) => imageHtml(href, text, prose),
      link({ href, tokens }) {
        return linkHtml(href, this.parser.parseInline(tokens));
      },
    },
  }).parse(prose.markdown, { async: false });
}
