import type { MessagePort } from "node:worker_threads";
import type { Content } from "./wire.js";

/** What the server's thread is started with. */
export interface ServerData {
  readonly connectionFile: string;
  readonly flag: Int32Array;
  readonly link: Int32Array;
  /** Gets a message at each SIGINT. */
  readonly signals: MessagePort;
}

/** From the server to the main thread, which has one request at a time. */
export type Order =
  | { readonly kind: "answer"; readonly id: number; readonly type: string; readonly content: Content }
  /** The user has pressed Stop. */
  | { readonly kind: "heed" }
  /** Give up the request, whatever has become of it. */
  | { readonly kind: "abandon"; readonly id: number }
  /** The sockets are open. */
  | { readonly kind: "announce"; readonly addresses: object }
  | { readonly kind: "exit" };

/** From the main thread to the server. */
export type Report =
  | { readonly kind: "output"; readonly type: string; readonly content: Content }
  | { readonly kind: "reply"; readonly id: number; readonly content: Content }
  /** The process is about to end. */
  | { readonly kind: "close" };

/** The places in the link's memory. */
const STATE = 0;
const UNSENT = 1;
const IS_CLOSED = 2;
const ABANDONED = 3;

/** The states of the main thread. */
const OPEN = 0;
const SHIELDED = 1;
const DOOMED = 2;

/** A cell that prints faster than the server can send waits here, so that Stop is still heard. */
const MOST_UNSENT = 1000;
const MILLISECONDS_TO_CLOSE = 2000;

/** What the main thread and the server must agree on at once, without waiting for a message. */
export class Link {
  constructor(readonly memory: Int32Array = new Int32Array(new SharedArrayBuffer(16))) {}

  /** Does work that must not be cut off halfway, such as compiling. If a cut is on its way, it waits for that. */
  shielded<T>(work: () => T): T {
    while (Atomics.compareExchange(this.memory, STATE, OPEN, SHIELDED) === DOOMED) {
      Atomics.wait(this.memory, STATE, DOOMED, 10);
    }
    try {
      return work();
    } finally {
      Atomics.store(this.memory, STATE, OPEN);
    }
  }

  /** Runs `cut`, unless the main thread is shielded. It cannot become so meanwhile. */
  async unlessShielded(cut: () => Promise<void>): Promise<void> {
    if (Atomics.compareExchange(this.memory, STATE, OPEN, DOOMED) !== OPEN) return;
    await cut().finally(() => Atomics.store(this.memory, STATE, OPEN));
  }

  /** The server's word to a cell that computes, and so hears no order. */
  abandon(id: number): void {
    Atomics.store(this.memory, ABANDONED, id);
  }

  isAbandoned(id: number): boolean {
    return Atomics.load(this.memory, ABANDONED) === id;
  }

  /** The main thread calls this before each output, and the server calls `outputTaken` after it. */
  awaitRoomForOutput(): void {
    while (Atomics.load(this.memory, UNSENT) > MOST_UNSENT) Atomics.wait(this.memory, STATE, OPEN, 1);
    Atomics.add(this.memory, UNSENT, 1);
  }

  outputTaken(): void {
    Atomics.sub(this.memory, UNSENT, 1);
  }

  /** zeromq aborts a process that ends while a thread still reads from a socket, so the main thread waits for this. */
  awaitClosedSockets(): void {
    Atomics.wait(this.memory, IS_CLOSED, 0, MILLISECONDS_TO_CLOSE);
  }

  socketsClosed(): void {
    Atomics.store(this.memory, IS_CLOSED, 1);
    Atomics.notify(this.memory, IS_CLOSED);
  }
}
