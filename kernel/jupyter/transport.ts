// The five sockets of a kernel.
import { Publisher, Reply, Router } from "zeromq";
import { type Message, Wire } from "./wire.js";

export type Connection = Readonly<Record<`${"shell" | "control" | "stdin" | "iopub" | "hb"}_port`, number>> & {
  readonly ip: string;
  readonly transport: string;
  readonly key: string;
  readonly signature_scheme?: string;
};

export type Channel = "shell" | "control" | "stdin";

export class Transport {
  private readonly wire: Wire;
  // With the default high-water mark, a burst of output is silently dropped.
  private readonly sockets = {
    shell: new Router({ linger: 500, handover: true }),
    control: new Router({ linger: 500, handover: true }),
    stdin: new Router({ linger: 0, handover: true }),
    iopub: new Publisher({ linger: 500, sendHighWaterMark: 0 }),
    hb: new Reply({ linger: 0 }),
  };
  /** A socket takes one send at a time, and one queue for all keeps their order too. */
  private sending: Promise<void> = Promise.resolve();

  constructor(private readonly connection: Connection) {
    this.wire = new Wire(connection.key, connection.signature_scheme ?? "hmac-sha256");
  }

  async bind(): Promise<void> {
    const { transport, ip } = this.connection;
    for (const name of ["iopub", "stdin", "control", "shell", "hb"] as const) {
      await this.sockets[name].bind(
        `${transport}://${ip}${transport === "ipc" ? "-" : ":"}${this.connection[`${name}_port`]}`,
      );
    }
  }

  async listen(receive: (channel: Channel, message: Message) => void): Promise<void> {
    const serve = async (channel: Channel): Promise<void> => {
      for await (const frames of this.sockets[channel]) {
        const message = this.wire.decode(frames);
        if (message) receive(channel, message);
      }
    };
    const echo = async (): Promise<void> => {
      for await (const frames of this.sockets.hb) await this.sockets.hb.send(frames);
    };
    await Promise.all([serve("shell"), serve("control"), serve("stdin"), echo()]);
  }

  send(channel: Channel, type: string, content: object, parent: Message, id?: string): void {
    this.enqueue(channel, this.wire.encode(parent.identities, type, content, parent.header, id));
  }

  publish(type: string, content: object, parent?: Message): void {
    this.enqueue("iopub", this.wire.encode([Buffer.from(type)], type, content, parent?.header ?? {}));
  }

  async close(): Promise<void> {
    await this.sending;
    for (const socket of Object.values(this.sockets)) socket.close();
  }

  private enqueue(name: Channel | "iopub", frames: Buffer[]): void {
    const socket = this.sockets[name];
    this.sending = this.sending
      .then(() => (socket.closed ? undefined : socket.send(frames)))
      .catch((thrown: unknown) => console.error(`tigerlab: a message on ${name} was not sent:`, thrown));
  }
}
