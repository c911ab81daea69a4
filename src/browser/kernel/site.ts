// The worker that runs one notebook of a site.
import { format, inspect } from "node-inspect-extracted";
import { CellRunner } from "../../notebook/cells/cell-runner.js";
import type { Assistant } from "../../notebook/cells/types/assistant.js";
import { publishDisplaysBy } from "../../notebook/display.js";
import { progressBar } from "../../notebook/progress-bar.js";
import { setProgressDisplay } from "../../study/experiments/progress-counter.js";
import { checkpoint, Task } from "../../study/modules/index.js";
import { forgetRunningWork, Interrupted, watchStopFlag } from "../../support/interrupt.js";
import type { Content, Opening, Report, Request } from "../site/protocol.js";
import type { BuiltIn } from "./built-in.js";
import { pageHost } from "./host.js";
import { packagesOf } from "./packages.js";
import { siteLibrary } from "./site-library.js";
import { PageStopFlag } from "./stop.js";
import { followTasks } from "./tasks.js";
import { VisitorsFiles } from "./visitors-files.js";

const MILLISECONDS_BETWEEN_CHECKS = 100;
/** More than this from one cell would freeze the page, and Stop with it. */
const MOST_PRINTS = 5000;

/** Where the compiler finds the visitor's files, apart from its own. */
const ROOT = "/files";

/** Notebooks read their settings from the environment, which in a browser is empty. */
const PROCESS_TYPE = "declare const process: { env: Record<string, string | undefined> };";

class SiteKernel {
  private readonly report: (report: Report) => void;
  private readonly files: VisitorsFiles;
  private readonly runner: CellRunner;
  private readonly flag: PageStopFlag = new PageStopFlag();
  private prints: number = 0;

  constructor(builtIn: BuiltIn, { folder, served }: Opening, report: (report: Report) => void) {
    this.report = report;
    this.files = new VisitorsFiles(folder, (path, bytes) => report({ kind: "save", path, bytes }));
    const packages = packagesOf(builtIn, siteLibrary(this.files, served));
    const library = "/lib/lib.webworker.d.ts";
    const typeFiles = { ...builtIn.typeFiles, [library]: builtIn.typeFiles[library] + PROCESS_TYPE };
    const texts = {
      get: (path: string) => (path.startsWith(`${ROOT}/`) ? this.files.get(path.slice(ROOT.length)) : undefined),
    };
    this.runner = new CellRunner({
      ...pageHost({ ...builtIn, typeFiles }, packages, texts, ROOT + folder),
      describe: inspect,
    });
    this.runner.scope.variable("process").const = { env: {} };
    this.captureOutputs();
    watchStopFlag(this.flag);
    setProgressDisplay(progressBar);
    // Code that computes asks the flag itself. This is for code that waits.
    setInterval(() => this.flag.isCellOver && this.runner.stop(), MILLISECONDS_BETWEEN_CHECKS);
    followTasks((error) => this.reportStray(error));
  }

  async answer(request: Request): Promise<Content> {
    if (request.kind === "execute") return this.execute(request);
    try {
      return { status: "ok", ...(this.runner.assistant as Assistant)[request.kind](request.code, request.cursor) };
    } catch (error) {
      return { status: "error", ...this.runner.failureOf(error) };
    }
  }

  private async execute({ code, count, stopUrl, files }: Request & { kind: "execute" }): Promise<Content> {
    const { flag } = this;
    this.files.sources = new Map(files);
    this.prints = 0;
    flag.watch(stopUrl);
    const task: Task = new Task(() => this.runner.task === task && flag.isCellOver);
    const failure = await this.runner.run(`cell ${count}`, code, task);
    if (flag.isRaised) {
      checkpoint.stop(task);
      forgetRunningWork();
    }
    flag.watch(undefined);
    if (!failure) return { status: "ok", payload: [], user_expressions: {} };
    this.report({ kind: "error", content: { ...failure } });
    return { status: "error", ...failure };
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
