// Stands in for kernel/press/assets.ts. `tigerlab site` copies the files from their packages to beside the worker.

export function readAsset(name: string): Uint8Array {
  const exchange = new XMLHttpRequest();
  exchange.open("GET", new URL(`assets/${name.replace(/^.*\//, "")}`, import.meta.url), false);
  exchange.responseType = "arraybuffer";
  exchange.send();
  if (exchange.status !== 200) throw new Error(`the site lacks ${name}`);
  return new Uint8Array(exchange.response as ArrayBuffer);
}
