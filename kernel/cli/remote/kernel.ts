// A tigerlab kernel on a Jupyter server, through the client that JupyterLab itself uses.
import { KernelAPI, KernelConnection, type ServerConnection } from "@jupyterlab/services";
import { error, Failure } from "../../../lib/base/diagnostic.js";
import { END_OF_INPUT } from "../../jupyter/info.js";
import type { CellOutput } from "../../notebook/ipynb.js";

const CHECK_MS = 2000;
const OUTPUTS = ["stream", "display_data", "execute_result", "error"];

export type Listener = {
  output(output: CellOutput): void;
  /** A line for a program, or undefined at the end of the input. */
  input(): Promise<string | undefined>;
};

function lost(cause: string): Failure {
  return new Failure([error("no-server", cause)]);
}

export class RemoteKernel {
  /** Never fulfilled. The client would reconnect, but what was sent meanwhile might be missing. */
  private readonly broken: Promise<never>;

  private constructor(private readonly connection: KernelConnection) {
    this.broken = new Promise((_, reject) => {
      connection.connectionStatusChanged.connect((_sender, status) => {
        if (status !== "connected") reject(lost("the connection to the server was lost"));
      });
      connection.statusChanged.connect((_sender, status) => {
        if (["dead", "restarting", "autorestarting"].includes(status)) reject(lost("the kernel on the server died"));
      });
      // A server says nothing to a kernel's clients when another client shuts it down.
      const check = async (): Promise<void> => {
        const model = await KernelAPI.getKernelModel(connection.id, connection.serverSettings).catch(() => null);
        if (model === undefined) reject(lost("the kernel on the server was stopped"));
      };
      const watch = setInterval(() => void check(), CHECK_MS);
      connection.disposed.connect(() => clearInterval(watch));
    });
    this.broken.catch(() => undefined);
  }

  static async start(serverSettings: ServerConnection.ISettings): Promise<RemoteKernel> {
    // With a path, the kernel works in the server's root folder.
    const options = { name: "tigerlab", path: "" };
    const model = await KernelAPI.startNew(options, serverSettings).catch((thrown: Error) => {
      throw lost(`the server did not start the kernel: ${thrown.message}`);
    });
    return new RemoteKernel(new KernelConnection({ model, serverSettings, handleComms: false }));
  }

  /** True if the cell succeeded. */
  async execute(code: string, listener: Listener): Promise<boolean> {
    const future = this.connection.requestExecute({ code, allow_stdin: true, stop_on_error: false });
    future.onIOPub = ({ header, content }) => {
      const { transient: _, ...kept } = content as Record<string, unknown>;
      if (OUTPUTS.includes(header.msg_type)) listener.output({ output_type: header.msg_type, ...kept } as CellOutput);
    };
    future.onStdin = async ({ header }) => {
      const value = (await listener.input()) ?? END_OF_INPUT[0];
      future.sendInputReply({ status: "ok", value }, header as Parameters<typeof future.sendInputReply>[1]);
    };
    const done = future.done.catch(() => Promise.reject(lost("the kernel on the server was stopped")));
    return (await Promise.race([this.broken, done])).content.status === "ok";
  }

  async stop(): Promise<void> {
    const { id, serverSettings } = this.connection;
    this.connection.dispose();
    await KernelAPI.shutdownKernel(id, serverSettings).catch(() => undefined);
  }
}
