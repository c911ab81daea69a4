import { type ChildProcess, fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Dealer, Subscriber } from "zeromq";
import type { Output } from "../ipynb.js";
import { CellOutputs } from "./cell-outputs.js";
import { KERNEL_FLAGS, KERNEL_MAIN, VIEWER_HAS_PLOTLY } from "./spec.js";
import { DRAIN_REQUEST, decodeMessage, encodeMessage, type Message, SECONDS_TO_DRAIN } from "./wire.js";

export interface KernelOptions {
  /** The folder that cells run in; the current one unless given. */
  readonly cwd?: string;
  /** The whole environment; this process's unless given. */
  readonly env?: NodeJS.ProcessEnv;
  /** Flags for Node, such as `--max-old-space-size=1024`. */
  readonly execArgv?: readonly string[];
}

export interface CellResult {
  /** After a `timeout`, `kernel.isAlive` says whether an interrupt was enough to end the cell. */
  readonly status: "ok" | "error" | "timeout" | "died";
  /** After a failure, `failureText` finds the reason among them. */
  readonly outputs: Output[];
  readonly seconds: number;
}

export interface ExecuteOptions {
  /** In seconds; none unless given. */
  readonly timeout?: number;
  /** Called whenever the outputs have changed. */
  readonly onOutput?: (outputs: readonly Output[]) => void;
}

type Ending = Exclude<CellResult["status"], "timeout">;

const SECONDS_TO_OBEY_AN_INTERRUPT = 3;
const LONGEST_TIMER = 2 ** 31 - 1;

async function settlesWithin(promise: Promise<unknown>, seconds: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => {
    if (seconds * 1000 <= LONGEST_TIMER) timer = setTimeout(resolve, seconds * 1000, false);
  });
  return Promise.race([promise.then(() => true), late]).finally(() => clearTimeout(timer));
}

/** A running kernel, driven over Jupyter's protocol with no Python. Run one cell at a time, and `close` it. */
export class Kernel {
  isAlive: boolean = true;
  private readonly key: string = randomUUID();
  private readonly child: ChildProcess;
  private readonly folder: string = mkdtempSync(join(tmpdir(), "agplab-kernel-"));
  private readonly ended: Promise<void>;
  private sockets: { shell: Dealer; control: Dealer; iopub: Subscriber } | undefined;
  private readonly kill: () => void = () => this.killProcesses();
  private listener: (message: Message) => void = () => {};
  private lastWords: string = "";

  private constructor({ cwd, env = process.env, execArgv = [] }: KernelOptions) {
    const ports = ["shell", "iopub", "control", "stdin", "hb"].map((name) => [`${name}_port`, "*"]);
    const connection = join(this.folder, "connection.json");
    const settings = { transport: "tcp", ip: "127.0.0.1", key: this.key, ...Object.fromEntries(ports) };
    writeFileSync(connection, JSON.stringify(settings));
    // Its own process group, so that whatever its cells start ends with it.
    this.child = fork(KERNEL_MAIN, [connection], {
      cwd,
      env: { ...env, [VIEWER_HAS_PLOTLY]: "1", JPY_SESSION_NAME: undefined, JPY_PARENT_PID: String(process.pid) },
      execArgv: [...KERNEL_FLAGS, ...execArgv],
      detached: process.platform !== "win32",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    const remember = (words: unknown): void => {
      this.lastWords = (this.lastWords + words).slice(-4000);
    };
    this.child.stderr?.on("data", remember);
    this.ended = once(this.child, "exit")
      .then(([code, signal]) => remember(`The kernel ended with ${signal ?? `status ${code}`}.\n`), remember)
      .then(this.kill);
    process.on("exit", this.kill);
  }

  static async start(options: KernelOptions = {}): Promise<Kernel> {
    const kernel = new Kernel(options);
    try {
      await kernel.connect();
      return kernel;
    } catch (error) {
      await kernel.close();
      throw error;
    }
  }

  /** Runs one cell. At the timeout it is interrupted, and if that does not end it, the kernel is killed. */
  async execute(
    code: string,
    { timeout = Number.POSITIVE_INFINITY, onOutput }: ExecuteOptions = {},
  ): Promise<CellResult> {
    const start = performance.now();
    const outputs = new CellOutputs();
    const collect = (message: Message): void => {
      outputs.add(message);
      onOutput?.(outputs.list);
    };
    const reply = this.request("execute_request", { code, silent: false, allow_stdin: false }, collect);
    const isInTime = await settlesWithin(reply, timeout);
    if (!isInTime) {
      this.interrupt();
      if (!(await settlesWithin(reply, SECONDS_TO_OBEY_AN_INTERRUPT))) await this.close();
      outputs.fail("Timeout", `the cell was stopped at its limit of ${timeout} s`);
    }
    const status = isInTime ? await reply : "timeout";
    if (status === "died") outputs.print("stderr", this.lastWords);
    return { status, outputs: outputs.list, seconds: (performance.now() - start) / 1000 };
  }

  /** Waits a few seconds at most for the work that cells have left going. Returns what that has put out. */
  async drain(): Promise<Output[]> {
    const outputs = new CellOutputs();
    // A timer that computes for ever keeps the kernel from answering.
    await settlesWithin(
      this.request(DRAIN_REQUEST, {}, (message) => outputs.add(message)),
      2 * SECONDS_TO_DRAIN,
    );
    return outputs.list;
  }

  /** What Jupyter's stop button does. */
  interrupt(): void {
    if (this.isAlive) void this.sockets?.control.send(encodeMessage(this.key, "interrupt_request", {}).frames);
  }

  async close(): Promise<void> {
    this.killProcesses();
    await this.ended;
    this.child.stderr?.destroy();
    for (const socket of Object.values(this.sockets ?? {})) socket.close();
    process.off("exit", this.kill);
  }

  private killProcesses(): void {
    if (!this.isAlive) return;
    this.isAlive = false;
    rmSync(this.folder, { recursive: true, force: true });
    try {
      process.kill(-(this.child.pid as number), "SIGKILL");
    } catch {
      this.child.kill("SIGKILL");
    }
  }

  private async connect(): Promise<void> {
    const announced = Promise.race([once(this.child, "message").catch(() => undefined), this.ended]);
    const { Dealer, Subscriber } = await import("zeromq");
    const addresses = (await announced)?.[0];
    if (!addresses) throw new Error(`the kernel did not start: ${this.lastWords}`);
    const shell = new Dealer({ linger: 0 });
    const control = new Dealer({ linger: 0, sendTimeout: 0 });
    const iopub = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
    this.sockets = { shell, control, iopub };
    iopub.subscribe();
    for (const [name, socket] of Object.entries(this.sockets)) {
      socket.connect(addresses[name]);
      void this.listen(socket);
    }
    // What is published before the subscription arrives is lost, so ask until an answer comes through whole.
    while (!(await settlesWithin(this.request("kernel_info_request", {}), 0.2)));
  }

  private async listen(socket: Dealer | Subscriber): Promise<void> {
    try {
      for await (const frames of socket) {
        const message = decodeMessage(this.key, frames);
        if (message) this.listener(message);
      }
    } catch (error) {
      // A socket that is closed in a flood of output fails the read that was under way.
      if (!socket.closed) throw error;
    }
  }

  /** Resolves to the reply's status once the kernel is idle again, which is after its last output. */
  private async request(type: string, content: object, onOutput?: (message: Message) => void): Promise<Ending> {
    if (!this.isAlive) return "died";
    const { id, frames } = encodeMessage(this.key, type, content);
    const answered = new Promise<Ending>((resolve) => {
      let reply: Message | undefined;
      let isIdle = false;
      this.listener = (message) => {
        // An output that comes late names the cell before.
        if (!/_reply$|^status$|^execute_input$/.test(message.type)) onOutput?.(message);
        if (message.parent !== id) return;
        if (message.type.endsWith("_reply")) reply = message;
        if (message.type === "status") isIdle = message.content.execution_state === "idle";
        if (reply && isIdle) resolve(reply.content.status === "ok" ? "ok" : "error");
      };
    });
    await this.sockets?.shell.send(frames);
    return Promise.race([answered, this.ended.then((): Ending => "died")]);
  }
}
