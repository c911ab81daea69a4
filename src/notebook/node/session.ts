import { setTimeout } from "node:timers/promises";
import { resetWorkbench } from "../../strategies/workbench.js";
import { checkpoint, Task } from "../../study/modules/index.js";
import { forgetRunningWork, heedStopFlag, Interrupted, type StopFlag } from "../../support/interrupt.js";
import { forgetMeters } from "../../support/work.js";
import { CellRunner, STOPPED } from "../cells/cell-runner.js";
import type { Assistant } from "../cells/types/assistant.js";
import { startWidgets, type Widgets } from "../widgets.js";
import { notebookHost } from "./host.js";
import type { Link } from "./link.js";
import { isInBrowser } from "./spec.js";
import { beginTask, endStoppedChildren, followTasks } from "./tasks.js";
import { type Content, DRAIN_REQUEST, SECONDS_TO_DRAIN } from "./wire.js";

interface Request {
  readonly id: number;
  readonly type: string;
  readonly content: Content;
}

/** The user's frames can lie below many of ours. */
const FRAMES_KEPT = 60;
const MILLISECONDS_BETWEEN_TRIES = 2000;
/** What keeps Node running in a kernel that has nothing to do. */
const STANDING_RESOURCES = ["MessagePort", "PipeWrap", "TTYWrap"];

/** Answers the requests that need a notebook's state. */
export class Session {
  readonly runner: CellRunner;
  private readonly flag: StopFlag;
  private readonly link: Link;
  private readonly output: (type: string, content: Content) => void;
  private readonly widgets: Widgets;
  /** The message of a widget that is being answered. */
  private widgetRequest: number | undefined;
  /** The cell that is running, or that ran last. */
  private latest: { readonly id: number; readonly task: Task } | undefined;

  constructor(flag: StopFlag, link: Link, output: (type: string, content: Content) => void) {
    this.flag = flag;
    this.link = link;
    this.output = output;
    this.widgets = startWidgets(output, isInBrowser());
    this.runner = new CellRunner(notebookHost(process.cwd(), (work) => link.shielded(work)));
    Error.stackTraceLimit = FRAMES_KEPT;
    followTasks();
  }

  /** The content of the reply. */
  async answer({ id, type, content }: Request): Promise<Content> {
    const code = String(content.code ?? "");
    if (type === "execute_request") return this.execute(id, code, `cell ${content.cell}`);
    if (type.startsWith("comm_")) return this.answerWidgets({ id, type, content });
    if (type === DRAIN_REQUEST) return this.drain();
    try {
      return { status: "ok", ...this.link.shielded(() => this.assist(type, code, Number(content.cursor_pos))) };
    } catch (error) {
      return { status: "error", ...this.runner.failureOf(error) };
    }
  }

  /** The user has pressed Stop. With no cell running, that is meant for what the last one has left going. */
  heed(): void {
    heedStopFlag();
    if (!this.runner.task) this.stopLatest();
  }

  /** Gives up a request that waits, or whose code was cut off. Returns its reply, unless `answer` is about to. */
  abandon(id: number): Content | undefined {
    const isCell = this.latest?.id === id && this.runner.task !== undefined;
    if (isCell || this.widgetRequest === id) {
      // Code that is cut off runs no `finally`, so what it had borrowed is taken back here.
      forgetRunningWork();
      resetWorkbench();
      forgetMeters();
    }
    if (!isCell) return { status: "error", ...STOPPED };
    this.runner.stop();
    return undefined;
  }

  /** An error that no code has caught. It fails the running cell if it is that cell's, and is shown in any case. */
  reportStray(error: unknown, task: Task | undefined): void {
    if (task?.isStopped || error instanceof Interrupted) return;
    const failure = this.runner.failureOf(error);
    if (task && task === this.runner.task) this.runner.stop(failure);
    else this.output("error", { ...failure });
  }

  /** Jupyter waits only a second for completions, so the first Tab must find agplab's types read. */
  startAssistantWhenIdle(): void {
    const timer = setInterval(() => {
      if (this.runner.task) return;
      clearInterval(timer);
      this.link.shielded(() => this.assist("complete_request", "import { ", "import { ".length));
    }, MILLISECONDS_BETWEEN_TRIES);
  }

  /** A widget may call the user's functions. That belongs to no cell, and Stop ends it. */
  private answerWidgets({ id, type, content }: Request): Content {
    checkpoint.enter(new Task(() => this.flag.isRaised));
    this.widgetRequest = id;
    const reply = this.widgets.answer(type, content);
    this.widgetRequest = undefined;
    return { status: "ok", ...reply };
  }

  private assist(type: string, code: string, cursor: number): Content {
    const assistant = this.runner.assistant as Assistant;
    if (type === "complete_request") return assistant.complete(code, cursor);
    if (type === "inspect_request") return assistant.inspect(code, cursor);
    return type === "is_complete_request" ? assistant.completeness(code) : {};
  }

  private async execute(id: number, source: string, name: string): Promise<Content> {
    const task = new Task(() => this.link.isAbandoned(id));
    this.latest = { id, task };
    beginTask(task);
    const failure = await this.runner.run(name, source, task);
    if (this.flag.isRaised || task.isStopped) this.stopLatest();
    if (!failure) return { status: "ok", payload: [], user_expressions: {} };
    this.output("error", { ...failure });
    return { status: "error", ...failure };
  }

  private stopLatest(): void {
    if (this.latest) checkpoint.stop(this.latest.task);
    endStoppedChildren();
  }

  /** Waits for what cells have left going, as Node does at the end of a file. */
  private async drain(): Promise<Content> {
    const isBusy = (): boolean => process.getActiveResourcesInfo().some((kind) => !STANDING_RESOURCES.includes(kind));
    const end = performance.now() + 1000 * SECONDS_TO_DRAIN;
    while (isBusy() && performance.now() < end) await setTimeout(20, undefined, { ref: false });
    return { status: "ok" };
  }
}
