import { ROLES, type Role } from "../../io/floor-plan/cast.js";
import { ALL, REST, selectorOf } from "../../io/floor-plan/selectors.js";
import type { Flags } from "./protocol.js";

/** The lengths that the page has a field for. */
export const LENGTHS = ["snap", "seal", "wallWidth", "margin", "simplify"] as const;

export const CHOICE_FORMAT = "agplab-chooser/1";

/** What the chooser keeps over a reload. It is a stored format: later versions must open it. */
export interface KeptChoice {
  readonly ticks: readonly (readonly [key: string, value: string, role: Role])[];
  readonly rest?: Role;
  /** All flags that do not come from the ticks. */
  readonly flags: Flags;
}

/** What the user has chosen so far. */
export class Choice {
  /** For each key, the role of each value that has one. */
  readonly ticks: Map<string, Map<string, Role>> = new Map();
  /** The role of all shapes that no tick is about. */
  rest: Role | undefined;
  inside: readonly (readonly string[])[];
  /** The flags of the command line, as the fields have changed them. */
  others: Flags;

  constructor({ inside = [], ...others }: Flags) {
    this.inside = inside;
    this.others = others;
  }

  static unpack({ ticks, rest, flags }: KeptChoice): Choice {
    const choice = new Choice(flags);
    for (const [key, value, role] of ticks) choice.tick(key, value, role);
    choice.rest = rest;
    return choice;
  }

  pack(): KeptChoice {
    const ticks = [...this.ticks].flatMap(([key, values]) => [...values].map((tick) => [key, ...tick] as const));
    return { ticks, rest: this.rest, flags: { ...this.others, inside: this.inside } };
  }

  roleOf(key: string, value: string): Role | undefined {
    return this.ticks.get(key)?.get(value);
  }

  tick(key: string, value: string, role: Role | undefined): void {
    const values = this.ticks.get(key) ?? new Map<string, Role>();
    this.ticks.set(key, values);
    if (role) values.set(value, role);
    else values.delete(value);
  }

  private selectorsOf(role: Role): string[] {
    const ticked = [...this.ticks].flatMap(([key, values]) => {
      const taken = [...values.keys()].filter((value) => values.get(value) === role);
      return taken.length > 0 ? [selectorOf(key, taken)] : [];
    });
    const isAlone = [...this.ticks.values()].every((values) => values.size === 0);
    return [this.others[role] ?? [], ticked, this.rest === role ? [isAlone ? ALL : REST] : []].flat();
  }

  get flags(): Flags {
    const roles = ROLES.map((role) => [role, this.selectorsOf(role)]);
    const entries = [...Object.entries(this.others), ...roles, ["inside", this.inside]];
    const isSet = (value: unknown): boolean => value !== undefined && !(Array.isArray(value) && value.length === 0);
    return Object.fromEntries(entries.filter(([, value]) => isSet(value)));
  }
}

/** A word as a POSIX shell needs it, so that a layer's name stays a name. */
function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The words of the command line that reads a file with these flags. */
export function commandWords(command: string, path: string, flags: Flags): string[] {
  const words = Object.entries(flags).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (typeof value === "boolean") return value ? [flag] : [];
    return (Array.isArray(value) ? value : [value]).flatMap((item) => [flag, String(item)]);
  });
  return ["agplab", command, /^-./.test(path) ? `./${path}` : path, ...words].map(shellWord);
}
