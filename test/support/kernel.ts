// A Jupyter client over zeromq, written apart from the kernel's own wire code so that it checks that code.
import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Dealer, Request, Subscriber } from "zeromq";
import { removeFolder, scratchFolder } from "./jupyter.js";
import { ROOT } from "./peers.js";

export const KERNEL = [process.execPath, join(ROOT, "dist/kernel/jupyter/main.js"), "{connection_file}"];

async function freePorts(amount: number): Promise<number[]> {
  const servers = Array.from({ length: amount }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as any).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export async function startKernel({ argv = KERNEL, env = {} } = {}) {
  const folder = scratchFolder();
  const key = randomUUID();
  const [shell_port, control_port, stdin_port, iopub_port, hb_port] = await freePorts(5);
  const file = join(folder, "connection.json");
  writeFileSync(
    file,
    JSON.stringify({
      ip: "127.0.0.1",
      transport: "tcp",
      signature_scheme: "hmac-sha256",
      key,
      shell_port,
      control_port,
      stdin_port,
      iopub_port,
      hb_port,
    }),
  );

  const startedAt = performance.now();
  const [program, ...args] = argv.map((arg) => arg.replace("{connection_file}", file));
  const child = spawn(program, args, {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
    env: { ...process.env, ...env },
  });
  const exited = once(child, "exit");
  // Messages that were sent just before the end still get time to arrive.
  const death = exited
    .then(() => sleep(500, undefined, { ref: false }))
    .then(() => Promise.reject(new Error("the kernel has ended")));
  death.catch(() => {});
  const options = { routingId: randomUUID(), linger: 0, reconnectInterval: 5 };
  const sockets = {
    shell: new Dealer(options),
    control: new Dealer(options),
    stdin: new Dealer(options),
    iopub: new Subscriber({ linger: 0, reconnectInterval: 5, receiveHighWaterMark: 0 }),
  };
  sockets.iopub.subscribe();
  for (const [name, port] of Object.entries({
    shell: shell_port,
    control: control_port,
    stdin: stdin_port,
    iopub: iopub_port,
  }))
    sockets[name].connect(`tcp://127.0.0.1:${port}`);

  const sign = (parts, secret = key) =>
    parts.reduce((hmac, part) => hmac.update(part), createHmac("sha256", secret)).digest("hex");
  const received: any[] = [];
  let arrived = () => {};
  let arrival = new Promise<void>((resolve) => (arrived = resolve));
  async function listen(channel: string) {
    for await (const frames of sockets[channel]) {
      const [signature, ...parts] = frames.slice(frames.findIndex((frame) => String(frame) === "<IDS|MSG>") + 1);
      if (String(signature) !== sign(parts.slice(0, 4))) throw new Error("the kernel signed a message wrongly");
      const [header, parent, , content] = parts.map((part) => JSON.parse(String(part)));
      received.push({ channel, type: header.msg_type, header, parent: parent.msg_id, content });
      const wake = arrived;
      arrival = new Promise((resolve) => (arrived = resolve));
      wake();
    }
  }
  for (const channel of Object.keys(sockets)) void listen(channel);

  async function send(
    channel: string,
    type: string,
    content = {},
    { secret = key, parent = {} }: any = {},
  ): Promise<string> {
    const header = {
      msg_id: randomUUID(),
      session: options.routingId,
      username: "test",
      date: new Date().toISOString(),
      msg_type: type,
      version: "5.3",
    };
    const parts = [header, parent, {}, content].map((part) => JSON.stringify(part));
    await sockets[channel].send(["<IDS|MSG>", sign(parts, secret), ...parts]);
    return header.msg_id;
  }

  async function waitFor(id: string, test: (message) => boolean): Promise<any> {
    for (let index = 0; ; index++) {
      while (index >= received.length) await Promise.race([arrival, death]);
      if (received[index].parent === id && test(received[index])) return received[index];
    }
  }

  /** The reply to a request, and all that was published for it. */
  async function outcome(id: string) {
    const reply = (await waitFor(id, ({ type }) => type.endsWith("_reply"))).content;
    await waitFor(id, ({ content }) => content.execution_state === "idle");
    const published = received.filter(({ parent, channel }) => parent === id && channel === "iopub");
    const of = (type: string) => published.filter((message) => message.type === type).map(({ content }) => content);
    const stream = (name: string) =>
      of("stream")
        .filter((it) => it.name === name)
        .map(({ text }) => text)
        .join("");
    return {
      reply,
      types: published.map(({ type }) => type),
      of,
      stdout: stream("stdout"),
      stderr: stream("stderr"),
      value: of("execute_result")[0]?.data["text/plain"],
    };
  }

  const start = (code: string, more = {}) =>
    send("shell", "execute_request", {
      code,
      silent: false,
      store_history: true,
      user_expressions: {},
      allow_stdin: true,
      stop_on_error: true,
      ...more,
    });

  await waitFor(await send("shell", "kernel_info_request"), ({ type }) => type === "kernel_info_reply");
  const readyAfter = performance.now() - startedAt;
  // A subscription takes a moment to reach the publisher.
  while (!received.some(({ channel }) => channel === "iopub")) {
    await send("shell", "kernel_info_request");
    await sleep(10);
  }

  return {
    child,
    exited,
    folder,
    received,
    sockets,
    startedAt,
    readyAfter,
    send,
    waitFor,
    outcome,
    start,
    execute: async (code: string, more = {}) => outcome(await start(code, more)),
    request: async (type: string, content = {}, channel = "shell") =>
      (await outcome(await send(channel, type, content))).reply,
    async ping(text: string): Promise<string> {
      const socket = new Request({ linger: 0 });
      socket.connect(`tcp://127.0.0.1:${hb_port}`);
      await socket.send(text);
      const [echo] = await socket.receive();
      socket.close();
      return String(echo);
    },
    async stop() {
      for (const socket of Object.values(sockets)) socket.close();
      child.kill("SIGKILL");
      await exited;
      removeFolder(folder);
    },
  };
}

export type TestKernel = Awaited<ReturnType<typeof startKernel>>;
