import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { InputError } from "../../../../support/input-error.js";
import type { Inputs } from "../../inputs/inputs.js";
import { failure } from "../../result.js";
import { type Reply, type Report, type Request, VERDICT } from "./protocol.js";

const MAIN = fileURLToPath(new URL("./main.js", import.meta.url));
const FROM_OUTSIDE = ["SIGKILL", "SIGTERM", "SIGINT", "SIGHUP"];

export interface Answer extends Report {
  /** Whether someone else's signal ended the process, which says nothing about the run. */
  readonly wasKilled?: boolean;
  /** What the run has read, also if it died. */
  readonly inputs?: Inputs;
}

/** The parent's end of one worker process. */
export class WorkerProcess {
  /** Once false, it takes no more requests. */
  isUsable = true;
  private readonly child: ChildProcess;
  private readonly ended: Promise<[code: number | null, signal: string | null]>;
  private hasLoaded = false;
  private lastWords = "";

  constructor(private readonly memoryLimit: number) {
    this.child = fork(MAIN, [String(memoryLimit), String(process.pid)], {
      execArgv: [`--max-old-space-size=${Math.ceil(memoryLimit)}`],
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    this.child.stdout?.setEncoding("utf8").on("data", (text: string) => process.stderr.write(text));
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.lastWords = (this.lastWords + text).slice(-20_000);
    });
    this.ended = new Promise((resolve) => {
      this.child.once("close", (code, signal) => resolve([code, signal]));
      // A process that the solver started may hold the pipes open.
      this.child.once("exit", (code, signal) => setTimeout(resolve, 1000, [code, signal]).unref());
      this.child.on("error", (error) => {
        this.lastWords += error.message;
        resolve([null, null]);
      });
    });
    this.ended.then(() => {
      this.isUsable = false;
    });
  }

  async ask(request: Request): Promise<Answer> {
    let start = performance.now();
    this.lastWords = "";
    const inputs: Record<string, string> = {};
    const replied = new Promise<Reply>((resolve) => {
      this.child.removeAllListeners("message").on("message", (reply: Reply) => {
        if (reply.kind === "input") {
          inputs[reply.name] = reply.value;
        } else if (reply.kind === "started") {
          this.hasLoaded = true;
          start = performance.now();
        } else {
          resolve(reply);
        }
      });
    });
    // If this fails the process has died, and `ended` says how.
    this.child.send(request, () => {});
    const reply = await Promise.race([replied, this.ended]);
    if (Array.isArray(reply)) return { ...this.postMortem(...reply, (performance.now() - start) / 1000), inputs };
    if (reply.kind === "refused") throw new InputError(reply.message);
    const report = reply.kind === "done" ? reply.report : {};
    if (report.isSpent) await this.stop();
    return { ...report, inputs };
  }

  async stop(): Promise<void> {
    this.isUsable = false;
    this.child.kill("SIGKILL");
    await this.ended;
  }

  private postMortem(code: number | null, signal: string | null, seconds: number): Answer {
    const { lastWords } = this;
    const [, verdict, peak] = new RegExp(`^${VERDICT} (\\S+) (\\S+)$`, "m").exec(lastWords) ?? [];
    const peakMemory = peak ? Math.ceil(Number(peak)) : null;
    if (verdict === "hung") {
      return { result: { ...failure("hung", "it did not stop at its time limit", seconds), peakMemory } };
    }
    if (verdict === "out-of-memory" || /FATAL ERROR: .*(out of memory|Allocation failed)/.test(lastWords)) {
      const cause = `it needed more than ${Math.round(this.memoryLimit)} MiB`;
      return { result: { ...failure("out-of-memory", cause, seconds), peakMemory } };
    }
    const wasKilled = FROM_OUTSIDE.includes(signal ?? "");
    if (!this.hasLoaded && !wasKilled) throw new Error(`a worker process could not start: ${lastWords}`);
    if (signal === "SIGKILL") {
      return { result: failure("out-of-memory", "the system killed it, as when memory is short", seconds), wasKilled };
    }
    const thrown = /^\w*Error\b.*/m.exec(lastWords)?.[0].slice(0, 2000);
    return {
      result: failure("error", thrown ?? `its process ended with ${signal ?? `status ${code}`}`, seconds),
      wasKilled,
    };
  }
}
