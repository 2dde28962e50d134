// Registers the kernel with JupyterLite.
import type { Plugin, Shared } from "../jupyter.js";
import { type BaseKernel, defineKernel, type KernelOptions, type LiteKernel } from "./kernel.js";
import { Relay, type ServiceWorkerManager } from "./relay.js";

/** The build gives these: the package's version, and the name of the worker's file. */
declare const BUILD: { readonly version: string; readonly worker: string };

type Specs = { register(kernel: { spec: object; create(options: KernelOptions): Promise<LiteKernel> }): void };
type Client = { interrupt(id: string): Promise<void> };

export async function litePlugin(shared: Shared, here: string): Promise<Plugin> {
  const [services, { IServiceWorkerManager }] = await Promise.all([
    shared<{ BaseKernel: typeof BaseKernel; IKernelSpecs: unknown; IKernelClient: unknown }>("@jupyterlite/services"),
    shared<{ IServiceWorkerManager: unknown }>("@jupyterlite/apputils"),
  ]);
  return {
    id: "tigerlab:kernel",
    description: "Runs tigerlab's magics in a web worker.",
    autoStart: true,
    requires: [services.IKernelSpecs, services.IKernelClient],
    optional: [IServiceWorkerManager],
    activate({ serviceManager: { contents } }, specs: Specs, client: Client, manager: ServiceWorkerManager | null) {
      const Kernel = defineKernel(services.BaseKernel, {
        version: BUILD.version,
        script: new URL(BUILD.worker, here),
        relay: new Relay(manager, contents.serverSettings.baseUrl),
        contents,
      });
      const kernels = new Map<string, LiteKernel>();
      specs.register({
        spec: { name: "tigerlab", display_name: "tigerlab", language: "typescript", argv: [], resources: {} },
        create(options) {
          const kernel = new Kernel(options);
          kernels.set(options.id, kernel);
          return Promise.resolve(kernel);
        },
      });
      // JupyterLite's interrupt only cancels the cells that wait, and does not tell the kernel.
      const cancelWaiting = client.interrupt.bind(client);
      client.interrupt = async (id) => {
        await cancelWaiting(id);
        kernels.get(id)?.interrupt();
      };
    },
  };
}
