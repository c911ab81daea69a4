import { checkpoint } from "./checkpoint.js";
import { compile, type Runtime } from "./compile/compile.js";
import { localsOfClasses } from "./functions.js";
import type { FileRead, Host } from "./host.js";
import { LoadedModule, type Module, SourceModule } from "./module.js";
import { CompileError } from "./places.js";
import { relativeName, resolve } from "./resolve.js";
import { Scope } from "./scope.js";

/** A module, and what it was made from. */
interface Entry {
  readonly module: Module;
  /** Each says whether something that it was made from is still the same. */
  readonly premises: (() => boolean)[];
  /** What it has imported by `import()`. */
  readonly dynamic: Set<Module>;
}

/** A module and all that it imports, each after its own imports. */
function inOrder(root: Module, importsOf: (module: Module) => Iterable<Module>): Module[] {
  const seen = new Set<Module>();
  const visit = (module: Module): Module[] => {
    if (seen.has(module)) return [];
    seen.add(module);
    return [...[...importsOf(module)].flatMap(visit), module];
  };
  return visit(root);
}

/** JSON and CommonJS give one value. It is the default export, and its members are exports too. */
function namespaceOf(value: unknown): object {
  return Object.assign(Object.create(null), Array.isArray(value) ? {} : value, { default: value });
}

function isCommonJs(path: string, text: string): boolean {
  if (!path.endsWith(".js")) return path.endsWith(".cjs");
  return /\bexports\b|\brequire\(/.test(text) && !/(^|[;}])\s*(import\s*[\s{*"']|export\s*[\s{*])/m.test(text);
}

/** Loads modules as Node does, but from TypeScript too, and anew when a file or one that it imports has changed. */
export class Loader {
  /** The newest reading of each URL. */
  private readonly entries: Map<string, Entry> = new Map();
  /** Older readings too, which a notebook's names may still come from. */
  private readonly entryOf: WeakMap<object, Entry> = new WeakMap();

  /** Messages name files from the folder, whose URL ends in a slash. */
  constructor(
    private readonly host: Host,
    private readonly folder: string,
  ) {}

  /** What `import()` gives. */
  async import(specifier: string, importer: string = this.folder): Promise<object> {
    const module = this.afresh(() => this.moduleAt(resolve(this.host, specifier, importer)));
    this.entries.get(importer)?.dynamic.add(module);
    await this.evaluate(module);
    return module.namespace;
  }

  /** Finds what a cell imports, and declares its names. Returns where its code leaves its result. */
  instantiate(cell: SourceModule): Runtime {
    return this.afresh(() => this.link(cell, []));
  }

  /** Runs what a cell imports. Where that has read a file anew, the earlier imports that rest on it are made again. */
  async importFor(cell: SourceModule, scope: Scope): Promise<void> {
    for (const module of cell.dependencies) await this.evaluate(module);
    const newest = new Map(cell.dependencies.flatMap((root) => this.withImports(root)).map((one) => [one.url, one]));
    const isReplaced = (module: Module): boolean => (newest.get(module.url) ?? module) !== module;
    for (const variable of scope.declared) {
      const { imported } = variable;
      const entry = imported && this.entryOf.get(imported.from);
      if (!entry || !this.withImports(entry.module).some(isReplaced)) continue;
      // A file that is gone leaves its names as they are.
      if (!this.host.find(entry.module.url)) continue;
      const from = this.afresh(() => this.moduleAt(entry.module.url));
      await this.evaluate(from);
      variable.relink({ ...imported, from });
    }
  }

  /** Runs a module's imports that have not run yet, and then the module. */
  private async evaluate(root: Module): Promise<void> {
    for (const module of inOrder(root, ({ dependencies }) => dependencies)) {
      checkpoint.pass(await checkpoint.follow(module.evaluate()));
    }
  }

  private withImports(root: Module): Module[] {
    return inOrder(root, (module) => [...module.dependencies, ...(this.entryOf.get(module)?.dynamic ?? [])]);
  }

  /** Forgets the modules that are out of date, and then loads some. If that fails, none of the new ones is kept. */
  private afresh<T>(load: () => T): T {
    const isCurrent = ({ module, premises }: Entry): boolean => !module.isBroken && premises.every((holds) => holds());
    const current = new Set([...this.entries.values()].filter(isCurrent).map(({ module }) => module));
    for (const [url, { module }] of this.entries) {
      if (!this.withImports(module).every((one) => current.has(one))) this.entries.delete(url);
    }
    const kept = new Set(this.entries.keys());
    try {
      return load();
    } catch (error) {
      for (const url of this.entries.keys()) if (!kept.has(url)) this.entries.delete(url);
      throw error;
    }
  }

  private moduleAt(url: string): Module {
    const known = this.entries.get(url);
    if (known) return known.module;
    const premises: Entry["premises"] = [];
    const module = this.read(url, premises);
    const entry = { module, premises, dynamic: new Set<Module>() };
    this.entries.set(url, entry);
    this.entryOf.set(module, entry);
    if (module instanceof SourceModule) this.link(module, premises);
    return module;
  }

  private read(url: string, premises: Entry["premises"]): Module {
    const { host } = this;
    const path = url.replace(/[?#].*/, "");
    const isTypeScript = /\.m?ts$/.test(path);
    const isJson = path.endsWith(".json");
    if (host.isPackage(url) && !isTypeScript && !isJson) return new LoadedModule(url, () => host.importPackage(url));
    const readFile = (file: string): FileRead => {
      const text = host.read(file);
      premises.push(() => host.read(file) === text);
      return { name: relativeName(decodeURIComponent(file), decodeURIComponent(this.folder)), text: text ?? "" };
    };
    const { name, text } = readFile(url);
    if (isJson) return new LoadedModule(url, async () => namespaceOf(parseJson(text, name)));
    const { require } = host;
    if (require && isCommonJs(path, text))
      return new LoadedModule(url, async () => namespaceOf(require(url, readFile)));
    if (!isTypeScript && !/\.m?js$/.test(path)) throw new Error(`${name} is not a .ts, .js or .json file`);
    const scope = new Scope();
    const typescript = isTypeScript ? host.typescript() : undefined;
    return new SourceModule(url, compile({ name, text, typescript }, scope), scope);
  }

  private link(module: SourceModule, premises: Entry["premises"]): Runtime {
    const { requests, places } = module.compiled;
    for (const { specifier, line } of requests) {
      try {
        const url = resolve(this.host, specifier, module.url);
        premises.push(() => this.resolvesTo(specifier, module.url, url));
        module.dependencies.push(this.moduleAt(url));
      } catch (error) {
        if (error instanceof CompileError) throw error;
        throw new CompileError([{ message: (error as Error).message, place: places[line - 1] }]);
      }
    }
    const runtime: Runtime = {
      meta: {
        url: module.url,
        resolve: (specifier: string) => resolve(this.host, specifier, module.url),
        ...this.host.meta?.(module.url),
      },
      import: (specifier) => this.import(String(specifier), module.url),
      localsOfClasses,
    };
    module.instantiate(runtime);
    return runtime;
  }

  private resolvesTo(specifier: string, importer: string, url: string): boolean {
    try {
      return resolve(this.host, specifier, importer) === url;
    } catch {
      return false;
    }
  }
}

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`${name}: ${(error as Error).message}`);
  }
}
