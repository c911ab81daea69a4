import { coreCount } from "../../support/threads.js";
import type { RunBase } from "../run-base.js";

/** How many threads the default search may use. Its answer and its count of work are the same for any number. */
export function threadsFor({ settings, budget }: RunBase): number {
  return settings.threads ?? (budget.isByWallClock ? coreCount() : 1);
}
