import type { Content, Message } from "../wire.js";
import type { Sockets } from "./sockets.js";

/** Jupyter drops output that comes as more than a thousand messages a second. */
const MILLISECONDS_OF_GATHERING = 50;
const MOST_GATHERED_CHARACTERS = 100_000;

/** Publishes a cell's outputs in order, with lines that follow closely joined into one message. */
export class Outbox {
  private cell: Message | undefined;
  private gathered: { name: unknown; text: string } | undefined;

  constructor(private readonly sockets: Sockets) {}

  /** Outputs belong to this request until the next, also those that come after it has ended. */
  begin(cell: Message): void {
    this.flush();
    this.cell = cell;
  }

  add(type: string, content: Content): void {
    if (this.cell?.content.silent) return;
    if (type !== "stream" || content.name !== this.gathered?.name) this.flush();
    if (type !== "stream") {
      this.sockets.publish(type, content, this.cell);
      return;
    }
    if (!this.gathered) setTimeout(() => this.flush(), MILLISECONDS_OF_GATHERING);
    this.gathered ??= { name: content.name, text: "" };
    this.gathered.text += content.text;
    if (this.gathered.text.length > MOST_GATHERED_CHARACTERS) this.flush();
  }

  flush(): void {
    if (this.gathered) this.sockets.publish("stream", this.gathered, this.cell);
    this.gathered = undefined;
  }
}
