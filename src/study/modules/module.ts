import { checkpoint, type Task } from "./checkpoint.js";
import type { Compiled, Runtime } from "./compile/compile.js";
import type { Request } from "./compile/imports.js";
import { CompileError } from "./places.js";
import { type Exporter, type Scope, Variable } from "./scope.js";

/** A file, a package or a cell. It runs at most once. */
export abstract class Module implements Exporter {
  /** What its `import` statements name, in their order. */
  readonly dependencies: Module[] = [];
  private evaluation: Promise<void> | undefined;
  private state: "new" | "running" | "done" | "failed" = "new";
  private task: Task | undefined;

  constructor(readonly url: string) {}

  abstract get namespace(): object;

  /** `seen` breaks a circle of `export *`. */
  abstract exported(name: string, seen?: Set<Module>): Variable | undefined;

  abstract exportedNames(seen?: Set<Module>): string[];

  /** Whether it threw, or was stopped halfway. */
  get isBroken(): boolean {
    return this.state === "failed" || (this.state === "running" && Boolean(this.task?.isStopped));
  }

  /** Runs its own code. Its dependencies must have run, unless they wait for it in a circle. */
  evaluate(): Promise<void> {
    this.evaluation ??= this.runOnce();
    return this.evaluation;
  }

  protected abstract run(): Promise<void>;

  private async runOnce(): Promise<void> {
    this.state = "running";
    this.task = checkpoint.task;
    try {
      await this.run();
      this.state = "done";
    } catch (error) {
      this.state = "failed";
      throw error;
    }
  }
}

/** A module whose exports come as one object: a package, JSON, or a CommonJS file. */
export class LoadedModule extends Module {
  private readonly load: () => Promise<object>;
  private loaded: Record<string, unknown> = {};

  constructor(url: string, load: () => Promise<object>) {
    super(url);
    this.load = load;
  }

  get namespace(): object {
    return this.loaded;
  }

  exported(name: string): Variable | undefined {
    if (!Object.hasOwn(this.loaded, name)) return undefined;
    // With its name in its text, a reader is several times quicker than one that serves all names.
    return Variable.reading(
      name,
      new Function("exports", `return () => exports[${JSON.stringify(name)}];`)(this.loaded),
    );
  }

  exportedNames(): string[] {
    return Object.keys(this.loaded);
  }

  protected async run(): Promise<void> {
    this.loaded = (await this.load()) as Record<string, unknown>;
  }
}

/** For the namespace of each compiled module, the module. */
export const modulesOfNamespaces: WeakMap<object, Exporter> = new WeakMap();

/** A module that was compiled here. */
export class SourceModule extends Module {
  readonly compiled: Compiled;
  private readonly scope: Scope;
  private body: (() => Promise<void>) | undefined;
  private readonly exportsObject: object = Object.create(null, { [Symbol.toStringTag]: { value: "Module" } });

  constructor(url: string, compiled: Compiled, scope: Scope) {
    super(url);
    this.compiled = compiled;
    this.scope = scope;
    modulesOfNamespaces.set(this.exportsObject, this);
  }

  /** Declares its names. There must be a dependency for each of its requests. */
  instantiate(runtime: Runtime): void {
    for (const [{ imports }, from] of this.requests) {
      for (const [local, name] of imports) this.scope.variable(local).hoistImport({ from, name });
    }
    this.body = this.compiled.instantiate(runtime);
  }

  get namespace(): object {
    if (!Object.isExtensible(this.exportsObject)) return this.exportsObject;
    for (const name of new Set(this.exportedNames().sort())) {
      const variable = this.exported(name);
      if (variable) Object.defineProperty(this.exportsObject, name, { get: () => variable.value, enumerable: true });
    }
    return Object.preventExtensions(this.exportsObject);
  }

  exported(name: string, seen: Set<Module> = new Set()): Variable | undefined {
    const local = this.compiled.exports.get(name);
    if (local !== undefined) {
      const variable = this.scope.variable(local);
      const { from, name: imported } = variable.imported ?? {};
      return imported === undefined ? variable : from?.exported(imported);
    }
    for (const [{ exports }, from] of this.requests) {
      const entry = exports.find(([exported]) => exported === name);
      if (!entry) continue;
      return entry[1] === undefined ? Variable.reading(name, () => from.namespace) : from.exported(entry[1]);
    }
    if (name === "default") return undefined;
    return this.exportedWhole(seen)
      .map((from) => from.exported(name, seen))
      .find(Boolean);
  }

  exportedNames(seen: Set<Module> = new Set()): string[] {
    return [
      ...this.compiled.exports.keys(),
      ...this.compiled.requests.flatMap(({ exports }) => exports.map(([name]) => name)),
      ...this.exportedWhole(seen).flatMap((from) => from.exportedNames(seen)),
    ];
  }

  protected async run(): Promise<void> {
    const { places, mentioned } = this.compiled;
    for (const [{ imports, specifier, line }, from] of this.requests) {
      // A name that is missing and not used as a value is a type.
      const missing = imports.find(
        ([local, name]) => name !== undefined && mentioned.has(local) && !from.exported(name),
      );
      if (!missing) continue;
      const message = `"${specifier}" does not provide an export named '${missing[1]}'`;
      throw new CompileError([{ message, place: places[line - 1] }]);
    }
    await this.body?.();
  }

  private get requests(): [Request, Module][] {
    return this.compiled.requests.map((request, i) => [request, this.dependencies[i]]);
  }

  /** The modules of its `export * from` statements. */
  private exportedWhole(seen: Set<Module>): Module[] {
    seen.add(this);
    return this.requests.flatMap(([{ exportsAll }, from]) => (exportsAll && !seen.has(from) ? [from] : []));
  }
}
