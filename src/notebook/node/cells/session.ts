import { relative } from "node:path";
import { runInThisContext } from "node:vm";
import { resetWorkbench } from "../../../strategies/workbench.js";
import { forgetRunningWork, Interrupted, type StopFlag } from "../../../support/interrupt.js";
import { forgetMeters } from "../../../support/work.js";
import type { Failure } from "../../ipynb.js";
import { show } from "../../show.js";
import type { Link } from "../link.js";
import type { Content } from "../wire.js";
import { Assistant } from "./assistant.js";
import { Leash, leashTimers, PASS, withLeashedAwaits } from "./leash.js";
import { withShorthandsSpelledOut } from "./shorthands.js";
import { compileFailure, Traces } from "./traces.js";
import { type Converted, completeness, Tslab } from "./tslab.js";

interface Request {
  readonly id: number;
  readonly type: string;
  readonly content: Content;
}

const STOPPED: Failure = { ename: "Interrupted", evalue: "the cell was stopped", traceback: ["The cell was stopped."] };

/** The user's frames can lie below many of ours. */
const FRAMES_KEPT = 60;
const MILLISECONDS_BETWEEN_TRIES = 2000;

/** The state that a notebook's cells share, and the answers to the requests that need it. */
export class Session {
  private readonly flag: StopFlag;
  private readonly link: Link;
  private readonly output: (type: string, content: Content) => void;
  private readonly traces: Traces = new Traces();
  /** The source maps of what has just been compiled, by its code. */
  private readonly maps: Map<string, readonly string[]> = new Map();
  private readonly tslab: Tslab = new Tslab((code, maps) => this.maps.set(code, maps));
  private readonly assistant: Assistant = new Assistant();
  private declarations: string = "";
  private running: { readonly id: number; readonly leash: Leash } | undefined;

  constructor(flag: StopFlag, link: Link, output: (type: string, content: Content) => void) {
    this.flag = flag;
    this.link = link;
    this.output = output;
    Error.stackTraceLimit = FRAMES_KEPT;
    leashTimers(() => this.running?.leash);
  }

  /** The content of the reply. */
  async answer({ id, type, content }: Request): Promise<Content> {
    const code = String(content.code ?? "");
    if (type === "execute_request") return this.execute(id, code, `cell ${content.cell}`);
    try {
      return { status: "ok", ...this.link.shielded(() => this.assist(type, code, Number(content.cursor_pos))) };
    } catch (error) {
      return { status: "error", ...this.failureOf(error) };
    }
  }

  /** Gives up a request that waits, or whose code was cut off. Returns the content of its reply. */
  abandon(id: number): Content {
    if (this.running?.id !== id) return { status: "error", ...STOPPED };
    // Code that is cut off runs no `finally`, so what it had borrowed is taken back here.
    forgetRunningWork();
    resetWorkbench();
    forgetMeters();
    return this.end(STOPPED);
  }

  /** Jupyter waits only a second for completions, so the first Tab must find the assistant started. */
  startAssistantWhenIdle(): void {
    const timer = setInterval(() => {
      if (this.running) return;
      clearInterval(timer);
      this.link.shielded(() => this.assistant.complete("", "import { ", "import { ".length));
    }, MILLISECONDS_BETWEEN_TRIES);
  }

  failureOf(error: unknown): Failure {
    const failure = this.traces.failureOf(error);
    if (!(error instanceof Interrupted)) return failure;
    return { ...STOPPED, traceback: [...STOPPED.traceback, ...failure.traceback.slice(1)] };
  }

  private assist(type: string, code: string, cursor: number): Content {
    if (type === "complete_request") return this.assistant.complete(this.declarations, code, cursor);
    if (type === "inspect_request") return this.assistant.inspect(this.declarations, code, cursor);
    if (type !== "is_complete_request") return {};
    const { completed, indent } = completeness(code);
    return completed ? { status: "complete" } : { status: "incomplete", indent };
  }

  private async execute(id: number, source: string, name: string): Promise<Content> {
    const leash = new Leash();
    this.running = { id, leash };
    const failure = await leash.pass(this.run(source, name, leash).catch((error) => this.failureOf(error)));
    return this.end(failure);
  }

  private end(failure: Failure | undefined): Content {
    if (this.flag.isRaised) this.running?.leash.pull();
    this.running = undefined;
    if (!failure) return { status: "ok", payload: [], user_expressions: {} };
    this.output("error", { ...failure });
    return { status: "error", ...failure };
  }

  private async run(source: string, name: string, leash: Leash): Promise<Failure | undefined> {
    const converted = this.link.shielded(() => this.compile(source, name));
    if (converted.diagnostics.length > 0) return compileFailure(converted.diagnostics, name, source);
    if (this.flag.isRaised) return STOPPED;
    // A cell that fails or is stopped keeps the variables that it has set by then.
    this.declarations = converted.declOutput ?? this.declarations;
    const { exports, require } = this.tslab.scope;
    const cell = runInThisContext(converted.output ?? "() => {}", { filename: name, displayErrors: false });
    await cell(exports, require, leash.pass);
    const last = converted.lastExpressionVar ?? "";
    const value = exports[last];
    delete exports[last];
    if (value != null) show(value);
    return undefined;
  }

  /** The output is the text of one function. */
  private compile(source: string, name: string): Converted {
    if (this.tslab.isModule(source)) {
      this.tslab.load(source);
      return { diagnostics: [] };
    }
    this.maps.clear();
    const converted = this.tslab.converter.convert(this.declarations, withShorthandsSpelledOut(source));
    this.tslab.load(source, converted);
    for (const { path, data } of converted.sideOutputs ?? []) {
      const file = relative(process.cwd(), path).replace(/\.js$/, "");
      this.traces.origins.set(path, {
        name: file,
        maps: this.maps.get(data) ?? [],
        addedLines: { code: 0, source: 0 },
      });
    }
    if (converted.output === undefined) return converted;
    // tslab puts one line before the cell, and we put one before its output.
    const maps = this.maps.get(converted.output) ?? [];
    this.traces.origins.set(name, { name, source, maps, addedLines: { code: 1, source: 1 } });
    const cell = `function (exports, require, ${PASS}) {\n${converted.output}\n}`;
    return { ...converted, output: converted.hasToplevelAwait ? withLeashedAwaits(`(async ${cell})`) : `(${cell})` };
  }
}
