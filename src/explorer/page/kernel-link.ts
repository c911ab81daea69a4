import { randomId } from "../../support/random-id.js";
import type { FromPage, KernelJob, ToPage } from "../live/protocol.js";
import type { KeptScene } from "../model/work.js";
import type { Reply } from "../worker/serve.js";
import { type Channel, followJob, type StartJob } from "../worker/start-job.js";

/** A job that the kernel has not finished. */
interface Pending {
  readonly order: FromPage;
  readonly hear: (reply: Reply) => void;
}

const post = (message: FromPage): void => parent.postMessage(message, "*");

/** The way from a notebook's frame to its kernel. A page of its own has one too, which never comes alive. */
export class KernelLink {
  isLive: boolean = false;
  private readonly listeners: ((message: ToPage) => void)[] = [];
  private readonly jobs: Map<string, Pending> = new Map();
  /** The latest edit, until the kernel has it. Any scene that comes meanwhile is older. */
  private unconfirmed: (FromPage & { kind: "edit" }) | undefined;

  /** Runs a job as `startJob` does, but in the kernel. */
  readonly startJob: StartJob<KernelJob> = (job, request, onProgress) =>
    followJob((hear) => this.openJob({ kind: "job", id: randomId(), job, request }, hear), onProgress);

  open(): void {
    addEventListener("message", ({ source, data }) => source === parent && this.hear(data));
    post({ kind: "start" });
  }

  listen(listener: (message: ToPage) => void): void {
    this.listeners.push(listener);
  }

  sendEdit(scene: KeptScene | undefined): void {
    this.unconfirmed = { kind: "edit", id: randomId(), scene };
    post(this.unconfirmed);
  }

  private openJob(order: FromPage & { kind: "job" }, hear: Pending["hear"]): Channel {
    const { id } = order;
    const stop = (): void => post({ kind: "stop", id });
    this.jobs.set(id, { order, hear });
    post(order);
    return { stop, close: () => this.jobs.delete(id) && stop() };
  }

  private hear(message: ToPage): void {
    if (message.kind === "reply") this.hearReply(message.id, message.reply);
    else if (message.kind === "again") this.catchUp();
    else if (message.kind === "link") {
      if (message.isLive === this.isLive) return;
      this.isLive = message.isLive;
      if (this.isLive) this.catchUp();
      else for (const id of this.jobs.keys()) this.hearReply(id, { kind: "refusal", value: "the kernel has gone" });
    } else if (message.kind === "scene" && this.unconfirmed) {
      if (message.edit !== this.unconfirmed.id) return;
      this.unconfirmed = undefined;
      if (!message.fault) return;
    }
    for (const listener of this.listeners) listener(message);
  }

  private hearReply(id: string, reply: Reply): void {
    const job = this.jobs.get(id);
    if (reply.kind !== "progress") this.jobs.delete(id);
    job?.hear(reply);
  }

  private catchUp(): void {
    if (this.unconfirmed) post(this.unconfirmed);
    post({ kind: "hello" });
    for (const { order } of this.jobs.values()) post(order);
  }
}
