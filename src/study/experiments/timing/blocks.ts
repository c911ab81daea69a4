import { groupedBy } from "../../../support/grouped-by.js";
import { seededRandom, shuffled } from "../../../support/random.js";
import type { Task } from "../node/reuse.js";
import { balancedOrder } from "./order.js";

/**
 * A block of a randomised block design: the runs on one instance with one seed.
 * One process makes them in turn, so that they meet the same conditions.
 */
export interface Block {
  /** Those that have not begun, in the order in which they will. */
  readonly tasks: Task[];
  /** Its place among the blocks. */
  readonly number: number;
}

/** The instances are shuffled, so that no class or size always gets the cold processes, or the busy hour. */
export function blocksOf(tasks: readonly Task[]): Block[] {
  const byInstance = [...groupedBy(tasks, (task) => task.keys.instance).values()];
  return shuffled(byInstance, seededRandom(1))
    .flatMap((own) => [...groupedBy(own, (task) => task.labels.seed).values()])
    .map((rivals, number) => ({ tasks: balancedOrder(rivals, number), number }));
}
