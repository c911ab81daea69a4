import { checkpoint } from "../../study/modules/index.js";

/** Makes a timer's callback part of the cell that set it, so that it ends when that cell is stopped. */
function followTimer(name: "setTimeout" | "setInterval"): void {
  const set = globalThis[name].bind(globalThis) as (callback: () => void, milliseconds?: number) => number;
  const followed = (callback: (...values: unknown[]) => void, milliseconds?: number, ...values: unknown[]): number => {
    const { task } = checkpoint;
    const timer = set(() => {
      if (task?.isStopped && name === "setInterval") clearInterval(timer);
      checkpoint.enter(task);
      callback(...values);
    }, milliseconds);
    return timer;
  };
  Object.assign(globalThis, { [name]: followed });
}

/** Tells the checkpoint to which cell each timer belongs. `onStray` gets the errors that no code catches. */
export function followTasks(onStray: (error: unknown) => void): void {
  followTimer("setTimeout");
  followTimer("setInterval");
  addEventListener("error", (event) => {
    event.preventDefault();
    onStray(event.error);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    onStray(event.reason);
  });
}
