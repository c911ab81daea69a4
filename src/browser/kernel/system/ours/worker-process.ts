import type { Request } from "../../../../study/experiments/node/workers/protocol.js";
import type * as inNode from "../../../../study/experiments/node/workers/worker-process.js";
import { failure } from "../../../../study/experiments/result.js";
import { InputError } from "../../../../support/input-error.js";
import { needsNode } from "../needs-node.js";
import { provided } from "../provided.js";
import type { Channel, News } from "../runner.js";

/** The longest that a timer can wait, in milliseconds: 24 days. */
const FOREVER = 2 ** 31 - 1;

let hasWarned = false;

/** The scheduler's end of one runner. It keeps the time by the clock, as a browser tells neither processor time nor memory. */
export class WorkerProcess implements Pick<inNode.WorkerProcess, keyof inNode.WorkerProcess> {
  isUsable: boolean = true;
  private readonly channel: Channel;
  private giveUp: () => void = () => {};

  constructor(memoryLimit: number) {
    if (Number.isFinite(memoryLimit) && !hasWarned)
      console.warn("A browser cannot keep a memoryLimit: that needs Node.");
    hasWarned ||= Number.isFinite(memoryLimit);
    if (!provided.startRunner) throw needsNode("An experiment inside a run");
    this.channel = provided.startRunner();
  }

  async ask(request: Request): Promise<inNode.Answer> {
    const inputs: Record<string, string> = {};
    let start = performance.now();
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    const answer = await new Promise<inNode.Answer>((resolve, reject) => {
      const fail = (outcome: "hung" | "error", cause: string): void =>
        resolve({ result: failure(outcome, cause, (performance.now() - start) / 1000), isSpent: true });
      const allow = (seconds: number): void => {
        clearTimeout(watchdog);
        const milliseconds = Math.min(FOREVER, 1000 * seconds);
        watchdog = setTimeout(() => fail("hung", "it did not stop at its time limit"), milliseconds);
      };
      this.giveUp = () => resolve({ wasKilled: true });
      this.channel.ask(request, (news: News) => {
        if (news.kind === "started") start = performance.now();
        else if (news.kind === "allow") allow(news.seconds);
        else if (news.kind === "input") inputs[news.name] = news.value;
        else if (news.kind === "print") console.error(news.text);
        else if (news.kind === "done") resolve(news.report);
        else if (news.kind === "thrown") fail("error", news.message);
        else if (news.kind === "refused") reject(new InputError(news.message));
        else reject(new Error(`a worker could not start: ${news.message}`));
      });
    }).finally(() => clearTimeout(watchdog));
    if (answer.isSpent) await this.stop();
    return { ...answer, inputs };
  }

  async stop(): Promise<void> {
    this.isUsable = false;
    this.channel.close();
    this.giveUp();
  }
}
