// Runs one hand-in with its master, in a browser's worker or in Node.
//
// The master's cells and the student's have a scope each, so nothing that a student declares can replace `check` or `Math`.
// The student is lent the names that locked cells declare, and the master sees those that it has left open.
import { CellRunner, type NotebookHost } from "../../notebook/cells/cell-runner.js";
import { checkpoint } from "../../study/modules/index.js";
import { InputError } from "../../support/input-error.js";
import { Border } from "./border/border.js";
import { isClass, isObject } from "./border/classes.js";
import { Liberties } from "./border/liberties.js";

/** What a master says of its names. */
export interface Rules {
  /** Those that it leaves to its students. */
  readonly open: readonly string[];
  /** The others that its locked cells and checks declare. They stay its own even where the declaration was never reached. */
  readonly owned: readonly string[];
  /** The functions of agplab that it forbids anywhere. */
  readonly restricted: readonly string[];
  /** What its own solution does besides returning data. Undefined in the run that finds that out. */
  readonly liberties: readonly string[] | undefined;
}

/** A cell to run. `hidden` is a check with its hidden tests. */
export interface Order {
  readonly kind: "student" | "locked" | "check" | "hidden";
  readonly code: string;
  /** The functions of agplab that the student's code may not call meanwhile. */
  readonly forbidden: readonly string[];
}

export interface Reply {
  /** There if the cell has failed. */
  readonly traceback?: string;
  /** The names of locked cells that the student had redefined. */
  readonly restored?: readonly string[];
  /** Those that are granted so far. */
  readonly liberties?: readonly string[];
}

/** What a sandbox has frozen: the packages that cells can import, and all of agplab's classes. */
export interface Sealed {
  readonly packages: Readonly<Record<string, object>>;
  readonly classes: readonly object[];
}

/** What the student was given under a locked cell's name, and that cell. */
interface Loan {
  readonly value: unknown;
  readonly code: string;
  readonly names: readonly string[];
}

const LONGEST_TRACEBACK = 24_000;

export class Examiner {
  private readonly master: CellRunner;
  private readonly student: CellRunner;
  private readonly open: ReadonlySet<string>;
  private readonly owned: ReadonlySet<string>;
  private readonly loans: Map<string, Loan> = new Map();
  /** Each value of agplab, with what a student gets for it. */
  private readonly library: Map<object, object>;
  private readonly liberties: Liberties;
  private readonly border: Border | undefined;
  private forbidden: readonly string[] = [];
  private count: number = 0;

  /** Where nothing is `sealed`, both sides share their values as the cells of any notebook do. */
  constructor(host: NotebookHost, agplab: object, { open, owned, restricted, liberties }: Rules, sealed?: Sealed) {
    const exported = agplab as Record<string, object>;
    this.open = new Set(open);
    this.owned = new Set(owned);
    const packages = Object.values(sealed?.packages ?? { agplab });
    const values = packages.flatMap((namespace) => [namespace, ...Object.values(namespace)]).filter(isObject);
    this.library = new Map(values.map((value) => [value, value]));
    for (const name of restricted) this.library.set(exported[name], this.guarded(name, exported[name]));
    const entries = Object.entries(exported).map(([name, value]) => [name, this.library.get(value) ?? value]);
    if (restricted.length > 0) this.library.set(agplab, Object.freeze(Object.fromEntries(entries)));
    this.liberties = new Liberties(liberties);
    this.border = sealed && new Border(this.library, sealed.classes, this.liberties);
    const importPackage = async (url: string): Promise<object> => {
      const loaded = await host.modules.importPackage(url);
      return this.library.get(loaded) ?? loaded;
    };
    this.master = new CellRunner(host);
    this.student = new CellRunner({ ...host, modules: { ...host.modules, importPackage } }, this.master.types);
  }

  async run({ kind, code, forbidden }: Order): Promise<Reply> {
    this.forbidden = forbidden;
    const isMasters = kind !== "student";
    const restored = isMasters ? this.restoreLoans() : [];
    this.border?.expectChanges();
    const failure = await (isMasters ? this.master : this.student).run(`cell ${++this.count}`, code);
    if (isMasters) this.lend(kind, code);
    this.showAnswers();
    // The student's code can forge the parts of a failure, but it must remain one.
    const traceback = failure && `${failure.traceback.join("\n")}`.slice(-LONGEST_TRACEBACK);
    return { traceback, restored, liberties: this.liberties.list };
  }

  /** An error that no code has caught fails the running cell, if it is that cell's. */
  reportStray(error: unknown, task = checkpoint.current()): void {
    for (const runner of [this.master, this.student]) {
      if (task && task === runner.task) runner.stop(runner.failureOf(error));
    }
  }

  private guarded(name: string, fn: unknown): object {
    if (typeof fn !== "function" || isClass(fn))
      throw new InputError(`it forbids ${name}, but agplab has no such function`);
    return (...values: unknown[]): unknown => {
      if (this.forbidden.includes(name)) throw new Error(`This task is to be done without agplab's ${name}.`);
      return Reflect.apply(fn, undefined, values);
    };
  }

  /** Gives the student's answers back the constants, functions and imports of locked cells, with their types. */
  private restoreLoans(): string[] {
    const { scope, types } = this.student;
    const changed = [...this.loans].filter(([name, { value }]) => {
      const variable = scope.variable(name);
      return !variable.hasValue || !Object.is(variable.value, value);
    });
    for (const [name, { value, code, names }] of changed) {
      scope.variable(name).const = value;
      try {
        types?.check("a locked cell", code, names).keep();
      } catch {
        // The student has redefined a type that it needs, and the checks that need it too will say so.
      }
    }
    return changed.map(([name]) => name);
  }

  /** Lets the master's code see the student's names, unless it has a meaning of its own for them. */
  private showAnswers(): void {
    const { border } = this;
    const { scope } = this.student;
    for (const name of [...this.open, ...scope.declared.map((variable) => variable.name)]) {
      const variable = scope.variable(name);
      if (this.owned.has(name) || (name in globalThis && !this.open.has(name))) continue;
      const read = (): unknown => variable.value;
      const write = (value: unknown): void => {
        variable.value = border ? border.toStudent(name, value) : value;
        border?.expectChanges();
      };
      this.master.scope.variable(name).forward(border?.readerOf(name, read) ?? read, write);
    }
  }

  /** Hands the student what the master's last cell has declared. Of a hidden check they get nothing. */
  private lend(kind: Order["kind"], code: string): void {
    const names = this.master.lastDeclared;
    for (const name of names) {
      const masters = this.master.scope.variable(name);
      if (kind === "hidden" || !masters.hasValue) continue;
      const given = masters.value as object;
      const value = this.border ? this.border.toStudent(name, given) : (this.library.get(given) ?? given);
      const students = this.student.scope.variable(name);
      if (this.open.has(name) || (kind === "check" && masters.isMutable)) students.let = value;
      else students.const = value;
      if (kind === "locked" && !this.open.has(name)) this.loans.set(name, { value, code, names });
      else this.loans.delete(name);
    }
  }
}
