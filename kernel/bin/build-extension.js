// Bundles kernel/lab as a prebuilt JupyterLab extension, in dist/labextension. Names have hashes, since browsers cache.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";

export async function buildExtension(root) {
  const { name, version, description, license } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const folder = join(root, "dist/labextension");
  const bundle = async (entry, entryNames, options) => {
    const { metafile } = await build({
      absWorkingDir: root,
      entryPoints: [entry],
      entryNames,
      outdir: join(folder, "static"),
      bundle: true,
      minify: true,
      target: "es2022",
      metafile: true,
      ...options,
    });
    return basename(Object.keys(metafile.outputs).find((path) => metafile.outputs[path].entryPoint === entry));
  };
  const worker = await bundle("kernel/lab/lite/worker.ts", "worker.[hash]", { format: "esm", splitting: true });
  const define = { BUILD: JSON.stringify({ version, worker }) };
  const container = await bundle("kernel/lab/container.ts", "remoteEntry.[hash]", { format: "iife", define });
  const jupyterlab = { extension: true, _build: { load: `static/${container}`, extension: "./extension" } };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name, version, description, license, jupyterlab }));
  copyFileSync(join(root, "node_modules/graphviz-wasm/license"), join(folder, "static/graphviz-wasm.license.txt"));
}
