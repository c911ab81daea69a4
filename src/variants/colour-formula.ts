import type { Sat, SatAnswer } from "../discrete/index.js";

/** A model: whether each literal is true. */
export type Holds = SatAnswer["holds"];

/** A formula about the colours of guards, which grows as it is solved. A guard gets its variables when it first needs them. */
export class ColourFormula {
  readonly sat: Sat;
  readonly colourCount: number;
  /** The guards that see a witness so far. */
  readonly candidates: Set<number> = new Set();
  /** For each guard so far, a variable for each colour. */
  private readonly colours: Map<number, number[]> = new Map();
  /** For each colour, a variable which says that some guard so far has it. */
  private taken: number[] = [];
  private pending: number[][] = [];

  constructor(sat: Sat, colourCount: number) {
    this.sat = sat;
    this.colourCount = colourCount;
  }

  variables(count: number): number[] {
    return this.sat.variables(count);
  }

  add(clause: number[]): void {
    this.pending.push(clause);
  }

  /** Solves it. `refine` gets each model, and accepts it by adding no clause. */
  solve(refine: (holds: Holds) => void, effort?: number): Promise<SatAnswer> {
    for (const clause of this.pending) this.sat.add(clause);
    const missed = (holds: Holds): number[][] => {
      this.pending = [];
      refine(holds);
      return this.pending;
    };
    return this.sat.solve({ missed, effort });
  }

  hasColours(guard: number): boolean {
    return this.colours.has(guard);
  }

  /** For each colour, the variable which says that this guard has it. At most one is true. */
  coloursOf(guard: number): number[] {
    const known = this.colours.get(guard);
    if (known) return known;
    const colours = this.variables(this.colourCount);
    this.colours.set(guard, colours);
    for (const [c, colour] of colours.entries()) {
      for (const lower of colours.slice(0, c)) this.add([-lower, -colour]);
    }
    this.breakSymmetry(colours);
    return colours;
  }

  /** The colours in a model, by guard. */
  coloursIn(holds: Holds): Map<number, number> {
    const found = [...this.colours].map(([guard, colours]) => [guard, colours.findIndex(holds)] as const);
    return new Map(found.filter(([, colour]) => colour >= 0));
  }

  /**
   * A guard may have a colour only if an earlier guard has the one before it. Any colouring can be renamed to obey that, and it
   * spares the solver from refuting each of the k! renamings.
   */
  private breakSymmetry(colours: readonly number[]): void {
    const before = (c: number): number[] => this.taken.slice(c, c + 1);
    const taken = this.variables(this.colourCount);
    for (const [c, colour] of colours.entries()) {
      if (c > 0) this.add([-colour, ...before(c - 1)]);
      this.add([-taken[c], colour, ...before(c)]);
      for (const cause of [colour, ...before(c)]) this.add([-cause, taken[c]]);
    }
    this.taken = taken;
  }
}
