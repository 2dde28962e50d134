// The one file that knows graphviz-wasm in Node.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Layout } from "../../lib/view/pictures/graphviz.js";
import { cachedLayout, type Graphviz } from "./cached-layout.js";

async function createGraphviz(): Promise<Graphviz> {
  // The package's own instance can be loaded only once, so we make ours with the function that made that one.
  const index = pathToFileURL(createRequire(import.meta.url).resolve("graphviz-wasm"));
  const [{ default: generate }, { default: binary }] = (await Promise.all([
    import(new URL("generate.js", index).href),
    import(new URL("../graphviz/graphviz.js", index).href),
  ])) as [{ default: (binary: string) => Graphviz }, { default: string }];
  return generate(binary);
}

export function createLayout(): Layout {
  return cachedLayout(createGraphviz);
}
