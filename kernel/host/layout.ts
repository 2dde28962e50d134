// The one file that knows graphviz-wasm.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Layout } from "../../lib/view/pictures/graphviz.js";

type Graphviz = { loadWASM(): Promise<void>; layout(dot: string, format: string, engine: string): string };

/** Graphviz leaks a little on each call, so it is loaded afresh after this many. */
const CALLS_PER_LOAD = 500;
const CACHED_LAYOUTS = 100;

async function load(): Promise<Graphviz> {
  // The package's own instance can be loaded only once, so we make ours with the function that made that one.
  const index = pathToFileURL(createRequire(import.meta.url).resolve("graphviz-wasm"));
  const [{ default: generate }, { default: binary }] = (await Promise.all([
    import(new URL("generate.js", index).href),
    import(new URL("../graphviz/graphviz.js", index).href),
  ])) as [{ default: (binary: string) => Graphviz }, { default: string }];
  const graphviz = generate(binary);
  await graphviz.loadWASM();
  return graphviz;
}

/** Loads Graphviz on first use. The steps of one construction share a layout, so layouts are cached. */
export function createLayout(): Layout {
  const cache = new Map<string, string>();
  let idle: Graphviz | undefined;
  let calls = 0;
  return async (dot, engine) => {
    const cached = cache.get(dot);
    if (cached !== undefined) return cached;
    const graphviz = idle ?? (await load());
    // An instance that was interrupted, or that failed, is never used again.
    idle = undefined;
    const json = graphviz.layout(dot, "json", engine);
    if (++calls % CALLS_PER_LOAD !== 0) idle = graphviz;
    if (cache.size >= CACHED_LAYOUTS) cache.clear();
    cache.set(dot, json);
    return json;
  };
}
