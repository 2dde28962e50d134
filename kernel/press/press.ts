// What exports need from Node. The libraries are large, so each is loaded when it is first wanted.
import { relative, sep } from "node:path";
import type { Press } from "../../lib/session/host.js";
import type { Layout } from "../../lib/view/pictures/graphviz.js";
import { saveFiles } from "../host/save.js";

/** Jupyter starts a kernel in its notebook's folder, and finds a relative link from there. */
function addressOf(path: string): string {
  return relative("", path).split(sep).map(encodeURIComponent).join("/");
}

export function createPress(layout: Layout): Press {
  return {
    layout,
    pdf: async (pages, title, afterPage) => (await import("./pdf.js")).drawPdf(pages, title, afterPage),
    png: async (scene, zoom) => (await import("./png.js")).drawPng(scene, zoom),
    async lacking(characters) {
      const { fontFor } = await import("./fonts.js");
      return characters.filter((character) => fontFor(character, {}) === undefined);
    },
    save(files) {
      saveFiles(files);
      return files.map(({ path }) => addressOf(path));
    },
  };
}
