import { heedStopFlag } from "./interrupt.js";
import { ownWork, WORK_PER_SECOND, whileOthersWork } from "./work.js";

/** Thrown by `Budget.check` to unwind work that has no partial result. A solver catches it and reports what it has. */
export class OutOfTime extends Error {}

/** The options that limit a run. */
export interface Limits {
  readonly timeLimit?: number;
  readonly workLimit?: number;
}

const MILLISECONDS_BETWEEN_BREATHS = 50;
/** The default time limit lets a machine this many times slower than usual reach the work limit. */
const SLOWEST_MACHINE = 20;

/** The time limit that was given, or else the usual one, raised so that it does not end a run before its work limit. */
export function timeLimitOf({ timeLimit, workLimit = Infinity }: Limits, usual: number): number {
  const needed = Number.isFinite(workLimit) ? Math.ceil((SLOWEST_MACHINE * workLimit) / WORK_PER_SECOND) : 0;
  return timeLimit ?? Math.max(usual, needed);
}

let processorClocks: readonly (() => number)[] = [];

/** From now on a time limit is reached only once these clocks, in seconds, say so too. An experiment's workers give theirs. */
export function limitProcessorTime(...clocks: (() => number)[]): void {
  processorClocks = clocks;
}

/**
 * When work must end: at a time limit, at a work limit, or when a signal aborts it. Ctrl-C and Stop are heard whenever it
 * is read. A work limit is met at the same reading on every machine, so the clock must never decide where it is read.
 */
export class Budget {
  readonly signal: AbortSignal | undefined;
  /** By the wall clock, which is cheap to read. It moves on while there is processor time left. */
  private deadline: number;
  private readonly processorDeadlines: readonly number[];
  private readonly workAtStart: number = ownWork();
  private readonly workLimit: number;
  private lastBreath: number = performance.now();

  constructor(seconds: number = Infinity, signal?: AbortSignal, workLimit: number = Infinity) {
    this.deadline = performance.now() + 1000 * seconds;
    this.processorDeadlines = processorClocks.map((clock) => clock() + seconds);
    this.workLimit = workLimit;
    this.signal = signal;
  }

  get hasWorkLimit(): boolean {
    return Number.isFinite(this.workLimit);
  }

  /** Whether more threads would get more done within it: not if it limits work or processor time. */
  get isByWallClock(): boolean {
    return !this.hasWorkLimit && this.processorDeadlines.length === 0;
  }

  /** The work since it was made. It stands still while other solves have their turn. */
  get work(): number {
    return ownWork() - this.workAtStart;
  }

  get workLeft(): number {
    return Math.max(0, this.workLimit - this.work);
  }

  get secondsLeft(): number {
    for (const [i, deadline] of this.processorDeadlines.entries()) {
      const left = deadline - processorClocks[i]();
      if (left > 0) this.deadline = Math.max(this.deadline, performance.now() + 1000 * left);
    }
    return this.secondsToDeadline;
  }

  /** For code that can only watch the wall clock, such as HiGHS. That clock cannot tell when processor time is up. */
  get wallSecondsLeft(): number {
    return this.processorDeadlines.length > 0 && !this.isOutOfTime ? Infinity : this.secondsToDeadline;
  }

  get isOutOfTime(): boolean {
    return this.hasAtMost(0);
  }

  get expired(): boolean {
    return this.isOutOfTime || this.workLeft === 0;
  }

  /** What has ended it, if anything has. The work limit is named only if the clock has had no say. */
  get ending(): "interrupted" | "time-limit" | "work-limit" | undefined {
    if (this.isOutOfTime) return this.signal?.aborted ? "interrupted" : "time-limit";
    return this.workLeft === 0 ? "work-limit" : undefined;
  }

  /** Whether a search should wind up, as it has only so many seconds left. Under a work limit the clock must not steer. */
  endsWithin(seconds: number): boolean {
    return this.hasWorkLimit ? this.expired : this.hasAtMost(seconds);
  }

  /** What is left of this budget and some more, in which to put an answer together. An earlier abort does not end it. */
  withGrace(seconds: number, work: number = seconds * WORK_PER_SECOND): Budget {
    const { secondsLeft, signal, workLeft } = this;
    return new Budget(secondsLeft + seconds, signal?.aborted ? undefined : signal, workLeft + work);
  }

  /** What is left of this budget, but for at most so many seconds. */
  shortenedTo(seconds: number, signal: AbortSignal | undefined = this.signal): Budget {
    return new Budget(Math.min(seconds, this.secondsLeft), signal, this.workLeft);
  }

  /** The limits for the first of so many solves that share what is left: its part of the work, or else of the time. */
  shareFor(solves: number): Required<Limits> {
    const { secondsLeft, workLeft, hasWorkLimit } = this;
    return { timeLimit: hasWorkLimit ? secondsLeft : secondsLeft / solves, workLimit: Math.floor(workLeft / solves) };
  }

  /** Throws `OutOfTime` once the budget has run out. */
  readonly check = (): void => {
    if (this.expired) throw new OutOfTime();
  };

  /** Lets the event loop run now and then. A caller's own abort can only arrive while it does, so long loops await this. */
  async breathe(): Promise<void> {
    if (performance.now() - this.lastBreath >= MILLISECONDS_BETWEEN_BREATHS) await this.giveWay();
  }

  /** Lets the event loop run once. From then on, solves that were started together take turns only at their breaths. */
  async giveWay(): Promise<void> {
    await whileOthersWork(Promise.resolve());
    this.lastBreath = performance.now();
  }

  private get secondsToDeadline(): number {
    heedStopFlag();
    return this.signal?.aborted ? 0 : Math.max(0, (this.deadline - performance.now()) / 1000);
  }

  private hasAtMost(seconds: number): boolean {
    return this.secondsToDeadline <= seconds && this.secondsLeft <= seconds;
  }
}
