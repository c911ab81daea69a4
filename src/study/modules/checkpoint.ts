import { Interrupted } from "../../support/interrupt.js";

/** One run of a cell, with all that it sets going: its timers, its callbacks, and the functions that wait for it. */
export class Task {
  isStopped: boolean = false;

  constructor(
    /** Asked now and then, since code that computes hears no message. */
    readonly isStopWanted: () => boolean = () => false,
  ) {}
}

/** For each local variable that a function captures, a way to read it and, if it can change, to write it. */
export type Locals = Readonly<Record<string, readonly [read: () => unknown, write?: (value: unknown) => void]>>;

const STEPS_BETWEEN_CHECKS = 100;

/** Compiled code counts down `steps` at each call and each turn of a loop, and calls `check` when none are left. */
class Checkpoint {
  steps: number = 0;
  /** The task whose code is running, if that is known yet. */
  task: Task | undefined;
  /** The host's way to find the task of a callback that it has not announced. It must enter no task when that is over. */
  findTask: () => Task | undefined = () => undefined;
  private question: { readonly asked: number; answer?: Locals } | undefined;

  /** The host calls this before each callback, with the task that set it up. */
  enter(task: Task | undefined): void {
    this.task = task;
    if (!task || task.isStopped) this.steps = 0;
  }

  current(): Task | undefined {
    this.task ??= this.findTask();
    return this.task;
  }

  stop(task: Task): void {
    task.isStopped = true;
    this.steps = 0;
  }

  /** Throws if the task is stopped. Otherwise says whether the function with this number is being asked for its locals. */
  check(caller?: number): boolean {
    if (this.question) return caller === this.question.asked;
    const task = this.current();
    if (task?.isStopWanted()) this.stop(task);
    this.pass(undefined);
    this.steps = STEPS_BETWEEN_CHECKS;
    return false;
  }

  /** Hands on a value, unless the task is stopped. It stands after each `await`, and opens each `catch` and `finally`. */
  pass<T>(value: T): T {
    if (!this.task?.isStopped) return value;
    this.steps = 0;
    throw new Interrupted("the cell was stopped");
  }

  /** Makes the code after an `await` part of the same task as the code before. It leaves the order of events as it is. */
  follow<T>(awaited: T): Promise<Awaited<T>> {
    const { task } = this;
    const promise = Promise.resolve(awaited);
    const resume = (): void => this.enter(task);
    promise.then(resume, resume);
    return promise;
  }

  /** `call` must call the function with that number, which then gives its locals to `answer` instead of running. */
  ask(asked: number, call: () => void): Locals | undefined {
    this.question = { asked };
    this.steps = 0;
    try {
      call();
      return this.question.answer;
    } finally {
      this.question = undefined;
    }
  }

  answer(locals: Locals): void {
    if (this.question) this.question.answer = locals;
  }
}

/** Like the thread that it watches, there is only one. */
export const checkpoint: Checkpoint = new Checkpoint();
