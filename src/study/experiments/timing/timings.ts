import type { Result } from "../result.js";

/** So many timings must lie close together, and within this factor, for a time to be steady. */
const AGREEING = 4;
const CLOSE = 1.04;
/** A repeat that differs in one of these is not the same run. */
const COURSE = ["outcome", "lowerBound", "upperBound", "work"] as const;

export function isSameCourse(first: Result, repeat: Result): boolean {
  return COURSE.every((name) => repeat[name] === first[name]);
}

/** A result as if it had had a processor to itself. Its phases and rounds shrink in proportion. */
function withoutWaiting(result: Result): Result {
  const { seconds, waited = 0, phases, rounds } = result;
  const share = waited < seconds ? 1 - waited / seconds : 1;
  const shrunk = Object.entries(phases ?? {}).map(([phase, time]) => [phase, share * time]);
  return {
    ...result,
    seconds: share * seconds,
    phases: phases && Object.fromEntries(shrunk),
    rounds: rounds.map((round) => ({ ...round, seconds: share * round.seconds })),
  };
}

/** The timings of one run. */
export class Timings {
  /** False once a repeat has failed or gone another way: the solver is then not repeated any more. */
  isRepeatable = true;
  /** What they have cost by the clock. */
  totalSeconds: number;
  private readonly results: Result[];

  constructor(private readonly first: Result) {
    this.results = [withoutWaiting(first)];
    this.totalSeconds = first.seconds;
  }

  get count(): number {
    return this.results.length;
  }

  /** The timing that stands for all: the lower quartile. Compilation and a busy machine only ever add time. */
  get typical(): Result {
    return this.ascending()[Math.floor((this.count - 1) / 4)];
  }

  /** Whether the quickest timings agree, and the last was no quicker than all before it, as it is while V8 compiles. */
  get isSteady(): boolean {
    const ascending = this.ascending();
    if (ascending.length < AGREEING || ascending[0] === this.results.at(-1)) return false;
    return ascending[AGREEING - 1].seconds <= CLOSE * ascending[0].seconds;
  }

  /** The first run's answer with the typical times. */
  get result(): Omit<Result, "waited"> {
    const { waited: _, ...first } = this.first;
    const { seconds, cpuSeconds, phases, rounds } = this.typical;
    return { ...first, seconds, cpuSeconds, phases, rounds, repeats: this.results.map((result) => result.seconds) };
  }

  add(repeat: Result | undefined): void {
    if (repeat && isSameCourse(this.first, repeat)) {
      this.results.push(withoutWaiting(repeat));
      this.totalSeconds += repeat.seconds;
    } else {
      this.isRepeatable = false;
    }
  }

  private ascending(): Result[] {
    return this.results.toSorted((a, b) => a.seconds - b.seconds);
  }
}
