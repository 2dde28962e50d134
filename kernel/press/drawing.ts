// PDF and PNG, in Node and on the static site. The libraries are large, so each is loaded when it is first wanted.
import type { Press } from "../../lib/session/host.js";

export const DRAWING: Pick<Press, "pdf" | "png" | "lacking"> = {
  pdf: async (pages, title, afterPage) => (await import("./pdf.js")).drawPdf(pages, title, afterPage),
  png: async (scene, zoom) => (await import("./png.js")).drawPng(scene, zoom),
  async lacking(characters) {
    const { fontFor } = await import("./fonts.js");
    return characters.filter((character) => fontFor(character, {}) === undefined);
  },
};
