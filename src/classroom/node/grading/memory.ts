// A hand-in's memory. V8 limits only its heap, and typed arrays, WebAssembly and some texts lie outside that. So the limit is
// on what the system has given to the whole process.
import { setTimeout } from "node:timers/promises";
import pidusage from "pidusage";

const MOST_BYTES = 2 * 2 ** 30;
const MILLISECONDS_BETWEEN_LOOKS = 50;

/** Makes V8 collect garbage well before the limit. */
export const HEAP_FLAG = "--max-old-space-size=1024";

async function bytesOf(processId: number): Promise<number> {
  // A process that has ended cannot be measured.
  const { memory } = await pidusage(processId).catch(() => ({ memory: 0 }));
  return memory;
}

/** Calls `end` as soon as one of the processes has more than its share. */
export async function watchMemory(
  processIds: readonly number[],
  isRunning: () => boolean,
  end: () => unknown,
): Promise<void> {
  while (isRunning()) {
    const sizes = await Promise.all(processIds.map(bytesOf));
    if (Math.max(...sizes) > MOST_BYTES) await end();
    await setTimeout(MILLISECONDS_BETWEEN_LOOKS, undefined, { ref: false });
  }
}
