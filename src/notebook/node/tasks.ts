// Tells the checkpoint to which cell each of Node's callbacks belongs. `AsyncLocalStorage` would do that, but with it Node
// aborts when the inspector cuts code off.
import { AsyncResource, executionAsyncId, executionAsyncResource } from "node:async_hooks";
import type { ChildProcess } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { promiseHooks } from "node:v8";
import type { Worker } from "node:worker_threads";
import { checkpoint, type Task } from "../../study/modules/index.js";

/** A class that extends this one adds its fields to the object that it is given. */
class Existing {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is how.
    return object;
  }
}

/** Keeps a promise's task in a private field, which does not print, and is many times quicker than a `WeakMap`. */
class TaskField extends Existing {
  #task: Task | undefined = checkpoint.task;

  static of(promise: object): Task | undefined {
    return #task in promise ? promise.#task : undefined;
  }
}

/** Node numbers its timers, reads and sockets in the order of their making. Each task has those from `firstId` on. */
const eras: { readonly firstId: number; readonly task: Task }[] = [];

/** The processes and threads that cells have started, each by the way to end it. */
const children = new Map<() => void, Task | undefined>();

/** The task in which a promise was made. */
export const taskOf: (promise: object) => Task | undefined = TaskField.of;

export function beginTask(task: Task): void {
  eras.push({ firstId: new AsyncResource("cell").asyncId(), task });
}

function followPromises(): void {
  promiseHooks.createHook({
    init: (promise) => new TaskField(promise),
    before: (promise) => checkpoint.enter(taskOf(promise)),
    after: () => checkpoint.enter(undefined),
  });
}

/** Any other callback belongs to the cell during which it was set up. */
function taskOfCallback(): Task | undefined {
  process.nextTick(() => checkpoint.enter(undefined));
  const id = executionAsyncId();
  const task = eras.findLast(({ firstId }) => firstId < id)?.task;
  const resource = executionAsyncResource();
  if (task?.isStopped && resource.constructor?.name === "Timeout") clearInterval(resource as NodeJS.Timeout);
  return task;
}

function followChild(child: ChildProcess | Worker, end: () => void): void {
  children.set(end, checkpoint.current());
  child.once("exit", () => children.delete(end));
}

export function followTasks(): void {
  followPromises();
  checkpoint.findTask = taskOfCallback;
  subscribe("child_process", (message) => {
    const child = (message as { process: ChildProcess }).process;
    followChild(child, () => child.kill());
  });
  subscribe("worker_threads", (message) => {
    const { worker } = message as { worker: Worker };
    followChild(worker, () => void worker.terminate());
  });
}

/** Ends the processes and threads that stopped cells have left. */
export function endStoppedChildren(): void {
  for (const [end, task] of children) if (task?.isStopped) end();
}
