/** An exponential moving average over about so many values. It is the plain mean until it has seen that many. */
class Average {
  value: number = 0;
  private count: number = 0;

  constructor(private readonly window: number) {}

  add(value: number): void {
    this.count = Math.min(this.window, this.count + 1);
    this.value += (value - this.value) / this.count;
  }
}

/** When to take back all decisions. What was learnt stays. */
export interface Restarts {
  noteConflict(glue: number): void;
  readonly isDue: boolean;
  noteRestart(): void;
}

const GLUE_MARGIN = 1.1;
const FEWEST_CONFLICTS = 2;

/** As soon as recent clauses are worse than usual, as in Audemard and Simon's Glucose. That is often, and suits refutations. */
export class GlueRestarts implements Restarts {
  private readonly recent: Average = new Average(32);
  private readonly usual: Average = new Average(16_384);
  private conflicts: number = 0;

  noteConflict(glue: number): void {
    this.recent.add(glue);
    this.usual.add(glue);
    this.conflicts++;
  }

  get isDue(): boolean {
    return this.conflicts >= FEWEST_CONFLICTS && this.recent.value > GLUE_MARGIN * this.usual.value;
  }

  noteRestart(): void {
    this.conflicts = 0;
  }
}

const LUBY_UNIT = 1024;

/** After 1, 1, 2, 1, 1, 2, 4, … units of conflicts: Luby's sequence, by Knuth's reluctant doubling. It suits finding models. */
export class LubyRestarts implements Restarts {
  private round: number = 1;
  private units: number = 1;
  private conflicts: number = 0;

  noteConflict(): void {
    this.conflicts++;
  }

  get isDue(): boolean {
    return this.conflicts >= LUBY_UNIT * this.units;
  }

  noteRestart(): void {
    this.conflicts = 0;
    const lowestBit = this.round & -this.round;
    if (this.units === lowestBit) {
      this.round++;
      this.units = 1;
    } else this.units *= 2;
  }
}
