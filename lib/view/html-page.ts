import { escapeMarkup } from "./markup.js";

export const PAGE_STYLE = `<style>:root{color-scheme:light dark}body{font-family:system-ui,sans-serif;line-height:1.5;max-width:70rem;margin:2rem auto;padding:0 1rem}</style>`;

const GREY_STYLE = "<style>:root{color-scheme:light;filter:grayscale(1)}</style>";

/** A page that needs no other file. `head` is HTML, and takes the place of the plain style. */
export function htmlPage(
  title: string,
  body: string,
  { head = PAGE_STYLE, greyscale }: { readonly head?: string; readonly greyscale?: boolean } = {},
): string {
  return `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeMarkup(title)}</title>${head}${greyscale ? GREY_STYLE : ""}</head><body>\n${body}\n</body></html>\n`;
}
