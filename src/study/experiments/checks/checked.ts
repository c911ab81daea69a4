import { failure, type Result } from "../result.js";
import { isUsersOwn, type Run } from "../run-record.js";
import type { Finding, Part } from "./check-claim.js";

export type Check = (claim: { solution: string; part: Part; timeLimit: number }) => Promise<Finding>;

export const DEFAULT_CHECK_LIMIT = 10;
/** A cover is checked in far less than this many seconds, unless its light fades. */
const COVER_LIMIT = 60;

/** A run's result once its cover is checked, and its bound too if the solver is the user's own. */
export async function checked(
  result: Result,
  solver: Pick<Run, "options">,
  check: Check,
  checkLimit: number,
): Promise<Result> {
  const { solution, seconds, cpuSeconds, work, peakMemory, numbers } = result;
  if (solution === null) return result;
  const parts: Part[] = isUsersOwn(solver) ? ["cover", "bound"] : ["cover"];
  const sound: Part[] = [];
  for (const part of parts) {
    const timeLimit = part === "cover" ? Math.max(COVER_LIMIT, checkLimit) : checkLimit;
    const finding = await check({ solution, part, timeLimit });
    if (finding.kind === "sound") sound.push(part);
    if (finding.kind === "false") {
      return { ...failure("invalid", finding.reason, seconds), cpuSeconds, work, peakMemory, numbers, solution };
    }
  }
  return { ...result, checked: sound };
}
