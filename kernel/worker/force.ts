import type { Worker } from "node:worker_threads";

type Attached = { sessionId: string; workerInfo: { workerId: string } };

/**
 * Stops whatever JavaScript or WebAssembly the worker is running, and leaves its variables as they are. This is for
 * code that does not poll. It talks to V8's inspector within the process; no port is opened.
 */
export async function stopExecution(worker: Worker, patience: number): Promise<void> {
  const { Session } = await import("node:inspector");
  const inspector = new Session();
  inspector.connect();
  await new Promise<void>((resolve) => {
    setTimeout(resolve, patience);
    inspector.on("NodeWorker.receivedMessageFromWorker", () => resolve());
    inspector.on("NodeWorker.attachedToWorker", ({ params }: { params: Attached }) => {
      if (params.workerInfo.workerId !== String(worker.threadId)) return;
      const message = JSON.stringify({ id: 1, method: "Runtime.terminateExecution" });
      inspector.post("NodeWorker.sendMessageToWorker", { sessionId: params.sessionId, message });
    });
    inspector.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
  });
  inspector.disconnect();
}
