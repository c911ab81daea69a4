import { MessageChannel } from "node:worker_threads";
import { listenForCtrlC, MILLISECONDS_OF_ONE_PRESS, untilListening } from "../notebook/node/ctrl-c/listen.js";
import { heedStopFlag, StopFlag, watchStopFlag } from "../support/interrupt.js";

interface Stopping {
  /** Signals that do what Ctrl-C does, but are heard only when the event loop runs. */
  readonly alsoBy?: readonly NodeJS.Signals[];
  /**
   * Begin before the listening thread has started. Only for work that lets the event loop run now and then, since a
   * press in those first moments waits there.
   */
  readonly atOnce?: boolean;
}

/** During this work, Ctrl-C asks for the best result so far. A second one, a moment later, ends the process. */
export async function stoppableByCtrlC<T>(work: () => Promise<T>, { alsoBy = [], atOnce }: Stopping = {}): Promise<T> {
  const signals = ["SIGINT", ...alsoBy];
  const flag = new StopFlag();
  const stop = (): void => {
    flag.isRaised = true;
    heedStopFlag();
  };
  // For Ctrl-C, this handler serves only until the thread listens.
  let firstSignal: number | undefined;
  const onSignal = (): void => {
    firstSignal ??= performance.now();
    if (performance.now() - firstSignal > MILLISECONDS_OF_ONE_PRESS) process.exit(130);
    stop();
  };
  for (const signal of signals) process.on(signal, onSignal);
  const { port1: presses, port2: port } = new MessageChannel();
  presses.on("message", (count: number) => (count > 1 ? process.exit(130) : stop()));
  presses.unref();
  const thread = listenForCtrlC(port, flag);
  if (!atOnce) await untilListening(thread);
  watchStopFlag(flag);
  try {
    return await work();
  } finally {
    watchStopFlag(undefined);
    // After a press we go on listening, or its echo would end the process before the result is written.
    if (!flag.isRaised) {
      await thread.terminate();
      presses.close();
      for (const signal of signals) process.off(signal, onSignal);
    }
  }
}
