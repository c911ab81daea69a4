import { InputError } from "../../../../support/input-error.js";
import { type FunctionSource, type Locals, localsOf } from "../../../modules/index.js";
import { isStandardGlobal } from "./imports.js";
import type { Internals, Scope } from "./inspector.js";
import type { Use } from "./source.js";

/** A captured variable. Functions that share one get the same object. */
export interface Variable {
  readonly value: unknown;
  isAssigned: boolean;
}

/** Finds the variable that one function means by a name. Undefined if the name is left to the global object. */
export type Lookup = (name: string) => Variable | undefined;

interface KnownLocal {
  readonly declaration: object;
  readonly access: Locals[string];
  readonly variable: Variable;
}

interface KnownScope extends Scope {
  readonly script: string;
  readonly variables: Map<string, Variable>;
}

/** Kinds of scope that exist once, not once for each call. */
const SINGLE = ["Script", "Module"];

function lookAlike(a: Scope, b: Scope): boolean {
  if (a.description !== b.description) return false;
  if (SINGLE.includes(a.description)) return true;
  const names = Object.keys(a.object);
  return (
    names.length === Object.keys(b.object).length && names.every((name) => Object.is(a.object[name], b.object[name]))
  );
}

/** Whether two functions reach one variable. Constants of equal value are as good as one. */
function areOne([read, write]: Locals[string], [readOther]: Locals[string]): boolean {
  const value = read();
  if (!Object.is(value, readOther())) return false;
  if (!write) return true;
  const mark = {};
  write(mark);
  const isSeen = readOther() === mark;
  write(value);
  return isSeen;
}

function isUsersGlobal(name: string | undefined): boolean {
  return name !== undefined && Object.hasOwn(globalThis, name) && !isStandardGlobal(name);
}

/** Tells which variables functions capture, and which of them they share. */
export class Variables {
  /** By the object that holds the value, or by the name of a global. */
  private readonly held = new Map<unknown, Variable>();
  private readonly locals: KnownLocal[] = [];
  private readonly scopes: KnownScope[] = [];
  /** For each variable that was matched by its scope's content alone, the functions that use it. */
  private readonly users = new Map<Variable, Set<object>>();

  /** What a use refers to. Undefined for Node's own globals, and for names that are not defined. */
  find({ name, path, isAssignment }: Use, lookup: Lookup): Variable | undefined {
    const variable = lookup(name) ?? this.global(name, path[0]);
    if (!variable) return undefined;
    variable.isAssigned ||= isAssignment;
    if (variable.isAssigned && (this.users.get(variable)?.size ?? 0) > 1) {
      throw new InputError(`two functions use a changing ${name}, and may or may not share it: keep it in an object`);
    }
    return variable;
  }

  heldBy(holder: { readonly value: unknown }, key: unknown = holder): Variable {
    const variable = this.held.get(key) ?? { value: holder.value, isAssigned: false };
    this.held.set(key, variable);
    return variable;
  }

  /** A function from a cell, a helper file or a plan says itself what it captures. */
  ofCompiled(fn: object, { declarations, scope }: FunctionSource): Lookup {
    const locals = localsOf(fn);
    return (name) => {
      const declaration = declarations.get(name);
      if (declaration) return this.local(declaration, locals[name]);
      const topLevel = scope.variable(name);
      return topLevel.isDeclared ? this.heldBy(topLevel.holder) : undefined;
    };
  }

  /** So does one that `unpack` has made, as from a bundle. */
  ofCopy(cells: ReadonlyMap<string, { readonly value: unknown }>): Lookup {
    return (name) => {
      const cell = cells.get(name);
      return cell && this.heldBy(cell);
    };
  }

  /**
   * For any other function the inspector gives copies of its scopes, so they are matched by content. Two calls of one
   * function may leave equal scopes, which matters only for a variable that is assigned.
   */
  ofInspected(fn: object, { scopes, script }: Internals): Lookup {
    return (name) => {
      const found = scopes.find(({ object }) => Object.hasOwn(object, name));
      if (!found) return undefined;
      const scope = this.known(found, found.description === "Script" ? "" : script);
      const variable = scope.variables.get(name) ?? { value: scope.object[name], isAssigned: false };
      scope.variables.set(name, variable);
      if (!SINGLE.includes(scope.description)) this.users.set(variable, new Set(this.users.get(variable)).add(fn));
      return variable;
    };
  }

  private global(name: string, member: string | undefined): Variable | undefined {
    if ((name === "globalThis" || name === "global") && isUsersGlobal(member)) {
      throw new InputError(`it reads ${name}.${member}, which other processes lack: copy it to a constant`);
    }
    return isUsersGlobal(name) ? this.heldBy({ value: Reflect.get(globalThis, name) }, name) : undefined;
  }

  private local(declaration: object, access: Locals[string]): Variable {
    const known = this.locals.find((other) => other.declaration === declaration && areOne(access, other.access));
    if (known) return known.variable;
    const variable = { value: access[0](), isAssigned: false };
    this.locals.push({ declaration, access, variable });
    return variable;
  }

  private known(scope: Scope, script: string): KnownScope {
    const found = this.scopes.find((other) => other.script === script && lookAlike(scope, other));
    if (found) return found;
    const added = { description: scope.description, object: scope.object, script, variables: new Map() };
    this.scopes.push(added);
    return added;
  }
}
