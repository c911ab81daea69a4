import { readFileSync } from "node:fs";

/** The seconds that the main thread has so far been ready to run, and without a processor. Only Linux says; elsewhere 0. */
export function secondsWaited(): number {
  if (process.platform !== "linux") return 0;
  try {
    const [, nanoseconds] = readFileSync("/proc/self/schedstat", "latin1").split(" ");
    return Number(nanoseconds) / 1e9 || 0;
  } catch {
    return 0;
  }
}
