/** Clauses about the colours of guards. A guard gets its variables when it is first named, so the formula stays local. */
export class ColourFormula {
  readonly colourCount: number;
  /** Makes a new variable. */
  readonly variable: () => number;
  /** For each guard so far, a variable for each colour. */
  private readonly colours: Map<number, number[]> = new Map();
  /** For each colour, a variable that can only be true if some guard so far has it. */
  private taken: number[] = [];
  private clauses: number[][] = [];

  constructor(colourCount: number, variable: () => number) {
    this.colourCount = colourCount;
    this.variable = variable;
  }

  add(clause: number[]): void {
    this.clauses.push(clause);
  }

  /** The clauses since the last call. */
  takeClauses(): number[][] {
    const { clauses } = this;
    this.clauses = [];
    return clauses;
  }

  /** A new variable for each colour. */
  variables(): number[] {
    return Array.from({ length: this.colourCount }, () => this.variable());
  }

  /** For each colour, the variable which says that this guard has it. At most one is true; if none is, there is no guard. */
  coloursOf(guard: number): number[] {
    const known = this.colours.get(guard);
    if (known) return known;
    const colours = this.variables();
    this.colours.set(guard, colours);
    for (const [c, colour] of colours.entries()) {
      for (const lower of colours.slice(0, c)) this.add([-lower, -colour]);
    }
    this.breakSymmetry(colours);
    return colours;
  }

  has(guard: number): boolean {
    return this.colours.has(guard);
  }

  /** A guard's colour in a model, or -1. */
  colourOf(guard: number, holds: (literal: number) => boolean): number {
    return this.colours.get(guard)?.findIndex(holds) ?? -1;
  }

  /**
   * A guard may have a colour only if an earlier guard has the one before it. Any colouring can be renamed to obey that, and it
   * spares the solver from refuting each of the k! renamings.
   */
  private breakSymmetry(colours: readonly number[]): void {
    const before = (c: number): number[] => this.taken.slice(c, c + 1);
    const taken = this.variables();
    for (const [c, colour] of colours.entries()) {
      if (c > 0) this.add([-colour, ...before(c - 1)]);
      this.add([-taken[c], colour, ...before(c)]);
      for (const cause of [colour, ...before(c)]) this.add([-cause, taken[c]]);
    }
    this.taken = taken;
  }
}
