/** Thrown by work that is begun after the user has asked to stop, such as the next solve of a loop. */
export class Interrupted extends Error {
  override readonly name: string = "Interrupted";
}

/** The places in a stop flag's memory. */
const IS_RAISED = 0;
const RUNNING_WORK = 1;

/**
 * A wish to stop, in memory that threads share. A thread that computes hears no signal and no message, so another one
 * listens and raises this flag, and every `Budget` looks at it.
 */
export class StopFlag {
  constructor(
    /** Send this to another thread, and make the same flag from it there. */
    readonly memory: Int32Array = new Int32Array(new SharedArrayBuffer(8)),
  ) {}

  get isRaised(): boolean {
    return Atomics.load(this.memory, IS_RAISED) === 1;
  }

  set isRaised(value: boolean) {
    Atomics.store(this.memory, IS_RAISED, Number(value));
  }

  /** Whether work is under way that will hand over what it has. */
  get hasWork(): boolean {
    return Atomics.load(this.memory, RUNNING_WORK) === 1;
  }

  set hasWork(value: boolean) {
    Atomics.store(this.memory, RUNNING_WORK, Number(value));
  }
}

// Like the keyboard, these belong to the whole process.
const running = new Set<AbortController>();
let watched: StopFlag | undefined;

/** From now on this flag ends all interruptible work. The command and the kernel each watch one; a page has none. */
export function watchStopFlag(flag: StopFlag | undefined): void {
  watched = flag;
}

/** If the flag is raised, asks all running work to return what it has. It is cheap enough for an inner loop. */
export function heedStopFlag(): void {
  if (!watched?.isRaised) return;
  for (const controller of running) {
    if (!controller.signal.aborted) controller.abort();
  }
}

/** For work that was cut off and will never return. */
export function forgetRunningWork(): void {
  heedStopFlag();
  running.clear();
  if (watched) watched.hasWork = false;
}

/**
 * Runs work that the stop flag or the caller's own signal can end early. While the flag is raised, running work may
 * still begin the parts that it needs for its answer, and any other work is refused.
 */
export async function interruptible<T>(
  own: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  if (watched?.isRaised && running.size === 0) throw new Interrupted("stopped before this could begin");
  const controller = new AbortController();
  running.add(controller);
  if (watched) watched.hasWork = true;
  heedStopFlag();
  try {
    return await work(own ? AbortSignal.any([own, controller.signal]) : controller.signal);
  } finally {
    running.delete(controller);
    if (watched) watched.hasWork = running.size > 0;
  }
}
