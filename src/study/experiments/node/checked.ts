import type { Part } from "../checks/check-claim.js";
import { isUsersOwn } from "../run-record.js";
import { failure, type Result, type RunRequest } from "./workers/protocol.js";
import type { WorkerSlot } from "./workers/worker-slot.js";

export const DEFAULT_CHECK_LIMIT = 10;
/** A cover is checked in far less than this many seconds, unless its light fades. */
const COVER_LIMIT = 60;

/** A run's result once its cover is checked, and its bound too if the solver is the user's own. */
export async function checked(
  result: Result,
  request: RunRequest,
  slot: WorkerSlot,
  checkLimit: number,
): Promise<Result> {
  const { solution, seconds, cpuSeconds, work, peakMemory, numbers } = result;
  if (solution === null) return result;
  const parts: Part[] = isUsersOwn(request.configuration) ? ["cover", "bound"] : ["cover"];
  const sound: Part[] = [];
  for (const part of parts) {
    const timeLimit = part === "cover" ? Math.max(COVER_LIMIT, checkLimit) : checkLimit;
    const finding = await slot.check({ kind: "check", gallery: request.gallery, solution, part, timeLimit });
    if (finding.kind === "sound") sound.push(part);
    if (finding.kind === "false") {
      return { ...failure("invalid", finding.reason, seconds), cpuSeconds, work, peakMemory, numbers, solution };
    }
  }
  return { ...result, checked: sound };
}
