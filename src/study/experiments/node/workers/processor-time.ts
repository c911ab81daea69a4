import { secondsWaited } from "../waiting.js";
import { GAUGES } from "./protocol.js";

/** The processor seconds that all threads of this process have had. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * A clock for a worker's time limits. It stands still while others have the processors. It also counts the time that the
 * watchdog has seen the process asleep, or a solver that waits for another program would never reach its limit.
 */
export function chargedSeconds(gauges: Int32Array): number {
  return cpuSeconds() + Atomics.load(gauges, GAUGES.millisecondsAsleep) / 1000;
}

/** The other, by which runs are timed too. On Linux it leaves out the turns of V8's compiler, which the first one counts. */
export function secondsUnhindered(): number {
  return performance.now() / 1000 - secondsWaited();
}
