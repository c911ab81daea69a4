/** What a name stands for. Either it holds a value, or `read` finds one. */
interface State {
  readonly value?: unknown;
  readonly read?: () => unknown;
  /** Takes the place of an assignment. Without it the variable is mutable. */
  readonly write?: (value: unknown) => void;
  readonly imported?: Imported;
}

/** A module, as those who import it see it. */
export interface Exporter {
  readonly url: string;
  readonly namespace: object;
  /** Undefined if it exports no such value. */
  exported(name: string): Variable | undefined;
}

/** Where an import comes from. Without a name, it is the module's namespace. */
export interface Imported {
  readonly from: Exporter;
  readonly name?: string;
}

function refuseConstant(): never {
  throw new TypeError("Assignment to constant variable.");
}

/** A top-level name. Compiled code reads and writes `value`, and declares it by assigning to `let` or `const`. */
export class Variable {
  /** While it is not, the name stands for the global of that name. */
  isDeclared: boolean = false;
  // The state is kept in fields, since hot loops read it.
  private current: unknown;
  private read: State["read"];
  private write: State["write"];
  private origin: Imported | undefined;
  /** Puts back what the name was, as long as the running code has not reached its declaration. */
  private undo: (() => void) | undefined;

  constructor(readonly name: string) {
    const global = (): Record<string, unknown> => {
      if (name in globalThis) return globalThis as Record<string, unknown>;
      throw new ReferenceError(`${name} is not defined`);
    };
    this.read = () => global()[name];
    this.write = (value) => {
      global()[name] = value;
    };
  }

  /** A variable that no code can assign to, such as a package's export. */
  static reading(name: string, read: () => unknown): Variable {
    const variable = new Variable(name);
    variable.become({ read, write: refuseConstant });
    return variable;
  }

  get value(): unknown {
    return this.read === undefined ? this.current : this.read();
  }

  set value(value: unknown) {
    if (this.write === undefined) this.current = value;
    else this.write(value);
  }

  /** For `typeof`, which takes a name that does not exist. */
  get valueIfAny(): unknown {
    return this.isDeclared || this.name in globalThis ? this.value : undefined;
  }

  set let(value: unknown) {
    this.become({ value });
    this.reach();
  }

  set const(value: unknown) {
    this.become({ value, write: refuseConstant });
    this.reach();
  }

  get imported(): Imported | undefined {
    return this.origin;
  }

  /** The variable that holds the value: for an import, that of the module which declares it. */
  get holder(): Variable {
    const { from, name } = this.origin ?? {};
    return (name === undefined ? undefined : from?.exported(name)?.holder) ?? this;
  }

  /** An import of a type has none. */
  get hasValue(): boolean {
    const { from, name } = this.origin ?? {};
    return name === undefined || from?.exported(name) !== undefined;
  }

  get isMutable(): boolean {
    return this.write === undefined;
  }

  get isReached(): boolean {
    return this.undo === undefined;
  }

  /** Until a `let`, `const` or `class` is reached, the name keeps its old meaning. If it had none, using it is an error. */
  hoistLexical(): void {
    const tooEarly = (): never => {
      throw new ReferenceError(`Cannot access '${this.name}' before initialization`);
    };
    this.hoist(this.isDeclared ? undefined : { read: tooEarly, write: tooEarly });
  }

  /** A `var` keeps the value that it had. */
  hoistVar(): void {
    this.hoist(this.isMutable ? undefined : { value: this.current });
  }

  hoistFunction(value: unknown): void {
    this.hoist({ value });
  }

  hoistImport(imported: Imported): void {
    this.hoist(this.viewOf(imported));
  }

  /** Points an import at a newer reading of its file. */
  relink(imported: Imported): void {
    this.become(this.viewOf(imported));
  }

  /** Makes the name stand for a value that is kept elsewhere. */
  forward(read: () => unknown, write: (value: unknown) => void): void {
    this.become({ read, write });
  }

  reach(): void {
    this.undo = undefined;
  }

  /** After a failure: forgets a declaration that was hoisted and not reached. */
  rollBack(): void {
    this.undo?.();
    this.reach();
  }

  private hoist(state: State | undefined): void {
    const { isDeclared, current, read, write, origin } = this;
    this.undo = () => {
      if (state) this.become({ value: current, read, write, imported: origin });
      this.isDeclared = isDeclared;
    };
    if (state) this.become(state);
  }

  /** A live view of an export. That is looked up at the first use, when its module has been loaded. */
  private viewOf(imported: Imported): State {
    const { from, name } = imported;
    let source: Variable | undefined;
    const read = (): unknown => {
      if (name === undefined) return from.namespace;
      source ??= from.exported(name);
      if (!source) throw new SyntaxError(`${from.url} does not provide an export named '${name}'`);
      return source.value;
    };
    return { read, write: refuseConstant, imported };
  }

  private become({ value, read, write, imported }: State): void {
    this.isDeclared = true;
    this.current = value;
    this.read = read;
    this.write = write;
    this.origin = imported;
  }
}

/** The top-level names of a file, or of all the cells of a notebook. */
export class Scope {
  private readonly variables: Map<string, Variable> = new Map();

  variable(name: string): Variable {
    const variable = this.variables.get(name) ?? new Variable(name);
    this.variables.set(name, variable);
    return variable;
  }

  get declared(): Variable[] {
    return [...this.variables.values()].filter((variable) => variable.isDeclared);
  }
}
