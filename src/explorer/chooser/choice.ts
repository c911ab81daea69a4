import { ROLES, type Role } from "../../io/floor-plan/cast.js";
import { ALL, namedBy, REST, selectorOf } from "../../io/floor-plan/selectors.js";
import type { Flags, KeyChoices } from "./protocol.js";

/** The lengths that the page has a field for. */
export const LENGTHS = ["snap", "seal", "solid", "wallWidth", "margin", "simplify"] as const;

/** The table shows no more values of a key than this. */
export const MOST_ROWS = 300;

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

  /** The choice that some flags make. A selector becomes ticks if the table can show it. */
  static of(flags: Flags, keys: readonly KeyChoices[]): Choice {
    const choice = new Choice(flags);
    function becomesTicks(text: string, role: Role): boolean {
      const [condition, another] = namedBy(text);
      if (!condition || another) return false;
      const { key, values } = condition;
      const listed = keys.find(({ name }) => name === key)?.values.slice(0, MOST_ROWS) ?? [];
      const isFree = (value: string): boolean =>
        listed.some(([other]) => other === value) && !choice.roleOf(key, value);
      if (!values.every(isFree)) return false;
      for (const value of values) choice.tick(key, value, role);
      return true;
    }
    for (const role of ROLES) {
      const left: string[] = [];
      for (const text of [flags[role] ?? []].flat()) if (!becomesTicks(text, role)) left.push(text);
      choice.others = { ...choice.others, [role]: left.length > 0 ? left : undefined };
    }
    return choice;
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
