import { readFileSync } from "node:fs";
import { Publisher, Reply, Router, type Socket } from "zeromq";
import { decodeMessage, encodeMessage, type Message } from "../wire.js";

export type Channel = "shell" | "control";

/** A send never waits and never drops. What is unsent at the end gets a moment to leave. */
const LOSSLESS = { sendTimeout: 0, sendHighWaterMark: 0, linger: 100 };

/** The five sockets of Jupyter's protocol, at the ports that its connection file names. */
export class Sockets {
  private readonly settings: Readonly<Record<string, string>>;
  private readonly all = {
    shell: new Router(LOSSLESS),
    control: new Router(LOSSLESS),
    stdin: new Router(LOSSLESS),
    iopub: new Publisher(LOSSLESS),
    hb: new Reply(LOSSLESS),
  };

  constructor(connectionFile: string) {
    this.settings = JSON.parse(readFileSync(connectionFile, "utf8"));
  }

  /** Returns each socket's address, which is news if the file left the ports to the system. */
  async open(onRequest: (channel: Channel, request: Message) => void): Promise<Record<string, string | null>> {
    const { transport, ip, key } = this.settings;
    const sockets: [string, Socket][] = Object.entries(this.all);
    for (const [name, socket] of sockets) {
      await socket.bind(`${transport}://${ip}${transport === "ipc" ? "-" : ":"}${this.settings[`${name}_port`]}`);
    }
    for (const channel of ["shell", "control"] as const) {
      void this.listen(this.all[channel], (frames) => {
        const request = decodeMessage(key, frames);
        if (request) onRequest(channel, request);
      });
    }
    void this.listen(this.all.hb, (frames) => void this.all.hb.send(frames));
    return Object.fromEntries(sockets.map(([name, socket]) => [name, socket.lastEndpoint]));
  }

  reply(channel: Channel, request: Message, content: object): void {
    const { frames } = encodeMessage(this.settings.key, request.type.replace(/request$/, "reply"), content, request);
    if (!this.all[channel].closed) void this.all[channel].send([...request.route, ...frames]);
  }

  publish(type: string, content: object, request: Message | undefined, metadata?: object): void {
    const { frames } = encodeMessage(this.settings.key, type, content, request, metadata);
    if (!this.all.iopub.closed) void this.all.iopub.send([type, ...frames]);
  }

  close(): void {
    for (const socket of Object.values(this.all)) socket.close();
  }

  private async listen(socket: Router | Reply, onFrames: (frames: Buffer[]) => void): Promise<void> {
    for await (const frames of socket) onFrames(frames);
  }
}
