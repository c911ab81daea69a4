// The worker that runs one notebook of a site.
import { format, inspect } from "node-inspect-extracted";
import { CellRunner } from "../../notebook/cells/cell-runner.js";
import type { Assistant } from "../../notebook/cells/types/assistant.js";
import { publishDisplaysBy } from "../../notebook/display.js";
import { progressBar } from "../../notebook/progress-bar.js";
import { startWidgets, type Widgets } from "../../notebook/widgets.js";
import { setProgressDisplay } from "../../study/experiments/progress-display.js";
import { checkpoint, Task } from "../../study/modules/index.js";
import { forgetRunningWork, heedStopFlag, Interrupted, watchStopFlag } from "../../support/interrupt.js";
import type { Content, Opening, Report, Request } from "../site/protocol.js";
import type { BuiltIn } from "./built-in.js";
import { pageHost } from "./host.js";
import { sitePackages } from "./packages.js";
import { connectDisk, showFiles, texts } from "./site-files.js";
import { PageStopFlag } from "./stop.js";
import { process, provided, startWorker } from "./system/index.js";
import { followTasks } from "./tasks.js";

const MILLISECONDS_BETWEEN_CHECKS = 100;
/** More than this from one cell would freeze the page, and Stop with it. */
const MOST_PRINTS = 5000;

/** Of Node, cells have the environment, which starts empty, and files. Any other import is refused when it is run. */
const NODE_TYPES = `
  declare const process: { env: Record<string, string | undefined> };
  declare module "node:fs" { export * from "agplab/dist/browser/kernel/system/node/fs.js"; }
  declare module "node:*";`;

class SiteKernel {
  private readonly report: (report: Report) => void;
  private readonly runner: CellRunner;
  private readonly flag: PageStopFlag = new PageStopFlag();
  private readonly widgets: Widgets;
  private prints: number = 0;

  constructor(builtIn: BuiltIn, opening: Opening, report: (report: Report) => void) {
    this.report = report;
    const packages = sitePackages();
    const library = "/lib/lib.webworker.d.ts";
    const typeFiles = { ...builtIn.typeFiles, [library]: builtIn.typeFiles[library] + NODE_TYPES };
    const host = pageHost({ ...builtIn, typeFiles }, packages, texts, connectDisk(opening, report));
    const startRunner = () => startWorker(builtIn.script);
    Object.assign(provided, { packages, modules: host.modules, startRunner });
    this.runner = new CellRunner({ ...host, describe: inspect });
    this.runner.scope.variable("process").const = { env: process.env };
    this.widgets = startWidgets((type, content) => report({ kind: "comm", type, content }), true);
    this.captureOutputs();
    watchStopFlag(this.flag);
    setProgressDisplay(progressBar);
    // Code that computes asks the flag itself. This is for code that waits.
    setInterval(() => {
      heedStopFlag();
      if (this.flag.isCellOver) this.runner.stop();
    }, MILLISECONDS_BETWEEN_CHECKS);
    followTasks((error) => this.reportStray(error));
  }

  async answer(request: Request): Promise<Content> {
    if (request.kind === "execute") return this.execute(request);
    if (request.kind === "comm") return this.answerWidgets(request);
    try {
      return { status: "ok", ...(this.runner.assistant as Assistant)[request.kind](request.code, request.cursor) };
    } catch (error) {
      return { status: "error", ...this.runner.failureOf(error) };
    }
  }

  private async execute({ code, count, stopUrl, files }: Request & { kind: "execute" }): Promise<Content> {
    const { flag } = this;
    showFiles(files);
    this.prints = 0;
    flag.watch(stopUrl);
    const task: Task = new Task(() => this.runner.task === task && flag.isCellOver);
    const failure = await this.runner.run(`cell ${count}`, code, task);
    if (flag.isRaised) {
      checkpoint.stop(task);
      forgetRunningWork();
    }
    // After an error or Stop, JupyterLite drops all messages that have waited for the cell.
    if (failure || flag.isRaised) setTimeout(() => this.widgets.askAgain());
    flag.watch(undefined);
    if (!failure) return { status: "ok", payload: [], user_expressions: {} };
    this.report({ kind: "error", content: { ...failure } });
    return { status: "error", ...failure };
  }

  /** A widget may call the user's functions. That belongs to no cell, and Stop ends it. */
  private answerWidgets({ type, content, stopUrl }: Request & { kind: "comm" }): Content {
    this.flag.watch(stopUrl);
    checkpoint.enter(new Task(() => this.flag.isCellOver));
    return this.widgets.answer(type, content);
  }

  private reportStray(error: unknown): void {
    const { task } = checkpoint;
    if (task?.isStopped || error instanceof Interrupted) return;
    const failure = this.runner.failureOf(error);
    if (task && task === this.runner.task) this.runner.stop(failure);
    else this.report({ kind: "error", content: { ...failure } });
  }

  private captureOutputs(): void {
    const printer =
      (name: "stdout" | "stderr") =>
      (...values: unknown[]): void => {
        if (checkpoint.task?.isStopped || ++this.prints > MOST_PRINTS) return;
        const last = this.prints === MOST_PRINTS ? "[The rest of what this cell prints is left out.]\n" : "";
        this.report({ kind: "stream", content: { name, text: `${format(...values)}\n${last}` } });
      };
    const [log, error] = [printer("stdout"), printer("stderr")];
    Object.assign(console, { log, info: log, debug: log, dir: log, table: log, warn: error, error });
    publishDisplaysBy((content, isUpdate) => {
      // A figure may hold what only JSON can carry to another thread, such as an exact number with its `toJSON`.
      this.report({ kind: isUpdate ? "update" : "display", content: JSON.parse(JSON.stringify(content)) });
    });
  }
}

export function serveSite(builtIn: BuiltIn, opening: Opening, port: MessagePort): void {
  const report = (message: Report): void => port.postMessage(message);
  const kernel = new SiteKernel(builtIn, opening, report);
  port.onmessage = async ({ data }) => report({ kind: "reply", content: await kernel.answer(data) });
}
