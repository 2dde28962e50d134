// Graphviz for the browser: a chunk of its own, fetched from the site when the first graph is drawn.
// The package's own instance can be loaded only once, so we make ours with the function that made that one.
import generate from "../../../node_modules/graphviz-wasm/dist/generate.js";
// @ts-expect-error The package gives this file no types. It is the WebAssembly, in base 64.
import binary from "../../../node_modules/graphviz-wasm/graphviz/graphviz.js";
import type { Graphviz } from "../../host/cached-layout.js";

export function createGraphviz(): Graphviz {
  return generate(binary as string);
}
