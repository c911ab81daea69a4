import {
  asWritten,
  checkpoint,
  compile,
  type Host,
  Loader,
  placeText,
  Scope,
  SourceModule,
  Task,
  traceOf,
} from "../../study/modules/index.js";
import { Interrupted } from "../../support/interrupt.js";
import { forgetShown, wasShown } from "../display.js";
import type { Failure } from "../ipynb.js";
import { show } from "../show.js";
import { Assistant } from "./types/assistant.js";
import { CellTypes, type Checked } from "./types/cell-types.js";
import type { TypesHost } from "./types/host.js";

/** What a notebook needs from the world outside, in Node or in a page. Its outputs go to `console` and `publishDisplaysBy`. */
export interface NotebookHost {
  /** The URL of the notebook's folder, with a slash at its end. */
  readonly folder: string;
  readonly modules: Host;
  /** Without it, types are not checked. */
  readonly types?: TypesHost;
  /** Does work that must not be cut off halfway, if the host has a way to cut work off. */
  shielded<T>(work: () => T): T;
  /** What was thrown, if it is no error. */
  describe(thrown: unknown): string;
}

export const STOPPED: Failure = {
  ename: "Interrupted",
  evalue: "the cell was stopped",
  traceback: ["The cell was stopped."],
};

/** The cell that is running. */
interface Running {
  readonly task: Task;
  readonly resolve: (failure: Failure | undefined) => void;
  declared: readonly string[];
  checked?: Checked;
  /** Whether it has compiled, with its imports found and its types right. */
  isPrepared?: boolean;
}

/** Runs a notebook's cells, one at a time, as the parts of one module. */
export class CellRunner {
  readonly scope: Scope = new Scope();
  /** There if types are checked. */
  readonly assistant: Assistant | undefined;
  readonly types: CellTypes | undefined;
  /** The names that the last cell has declared. */
  lastDeclared: readonly string[] = [];
  private readonly host: NotebookHost;
  private readonly loader: Loader;
  /** The cells that begin with `@module NAME`, by the URL under which they are imported. */
  private readonly moduleCells: Map<string, string> = new Map();
  private running: Running | undefined;

  /** Runners that are given the same `types` check their cells as those of one notebook. */
  constructor(host: NotebookHost, types?: CellTypes) {
    const { modules, folder } = host;
    const find = (url: string): string | undefined => (this.moduleCells.has(url) ? url : modules.find(url));
    const read = (url: string): string | undefined => this.moduleCells.get(url) ?? modules.read(url);
    this.host = host;
    this.loader = new Loader({ ...modules, find, read }, folder);
    this.types = types ?? (host.types && new CellTypes(modules.typescript(), host.types));
    this.assistant = this.types && new Assistant(this.types);
  }

  /** The task of the cell that is running. */
  get task(): Task | undefined {
    return this.running?.task;
  }

  /** Runs a cell, and shows its last value. Resolves to its failure, if it fails. */
  run(name: string, text: string, task: Task = new Task()): Promise<Failure | undefined> {
    return new Promise((resolve) => {
      const cell: Running = { task, resolve, declared: [] };
      this.running = cell;
      this.lastDeclared = [];
      forgetShown();
      checkpoint.enter(task);
      this.execute(name, text, cell).then(
        () => this.end(cell, undefined),
        (error) => this.end(cell, this.failureOf(error)),
      );
    });
  }

  /** Ends the running cell at once, whatever it waits for. Nothing that it has set going runs again. */
  stop(failure: Failure = STOPPED): void {
    if (!this.running) return;
    checkpoint.stop(this.running.task);
    this.end(this.running, failure);
  }

  failureOf(error: unknown): Failure {
    if (!(error instanceof Error)) {
      const evalue = typeof error === "string" ? error : this.host.describe(error);
      return { ename: "Error", evalue, traceback: [`Uncaught ${evalue}`] };
    }
    const traceback = traceOf(error);
    if (error instanceof Interrupted) return { ...STOPPED, traceback: [...STOPPED.traceback, ...traceback.slice(1)] };
    return { ename: String(error.name), evalue: asWritten(String(error.message)), traceback };
  }

  private async execute(name: string, text: string, cell: Running): Promise<void> {
    const moduleName = this.types?.opened.tslab.getCodeMetadata(text).module;
    if (moduleName) {
      this.moduleCells.set(`${this.host.folder}${moduleName}.ts`, text);
      return this.types?.addFile(`${moduleName}.ts`, text);
    }
    const { module, runtime } = this.host.shielded(() => this.prepare(name, text, cell));
    for (const { message, place } of cell.checked?.undeclared ?? []) {
      console.warn("%s", `Warning: ${message} Declare it before this code is called.\n${placeText(place)}`);
    }
    checkpoint.pass(await checkpoint.follow(this.loader.importFor(module, this.scope)));
    checkpoint.check();
    checkpoint.pass(await checkpoint.follow(module.evaluate()));
    if (runtime.result != null && !wasShown(runtime.result)) show(runtime.result);
    // A rejection that nothing handles is reported only when the engine comes to rest.
    await new Promise((resume) => setTimeout(resume));
  }

  /** All that can be done before any of the user's code runs. */
  private prepare(name: string, text: string, cell: Running): { module: SourceModule; runtime: { result?: unknown } } {
    const compiled = compile({ name, text, typescript: this.host.modules.typescript(), isCell: true }, this.scope);
    const module = new SourceModule(`${this.host.folder}__cell__.ts`, compiled, this.scope);
    cell.declared = compiled.declared;
    const runtime = this.loader.instantiate(module);
    cell.checked = this.types?.check(name, text, compiled.declared);
    cell.isPrepared = true;
    return { module, runtime };
  }

  private end(cell: Running, failure: Failure | undefined): void {
    if (this.running !== cell) return;
    this.host.shielded(() => {
      const variables = cell.declared.map((name) => this.scope.variable(name));
      const reached = variables.filter((variable) => variable.isReached).map(({ name }) => name);
      for (const variable of variables) {
        if (failure) variable.rollBack();
        else variable.reach();
      }
      this.running = undefined;
      if (cell.isPrepared) this.lastDeclared = failure ? reached : cell.declared;
      cell.checked?.keep(failure && reached);
    });
    cell.resolve(failure);
  }
}
