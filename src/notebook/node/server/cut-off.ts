import { Session } from "node:inspector/promises";
import { setTimeout } from "node:timers/promises";

/** How long the main thread gets to react to the inspector. */
const MILLISECONDS_TO_REACT = 500;

type Outcome = "done" | "pending" | "refused";

/** Ends whatever JavaScript the main thread is running. Its variables stay as they are. It may miss, so try until it has hit. */
export async function cutOffMainThread(): Promise<void> {
  const session = new Session();
  session.connectToMainThread();
  try {
    const outcome = await cut(session);
    // If the main thread has just come to rest, the cut waits for its next code. That had better be code of no use.
    if (outcome === "pending") await session.post("Runtime.evaluate", { expression: "0" });
    if (outcome === "refused") await cutByDebugger(session);
  } catch {
    // The inspector's own request can be what a cut ends.
  } finally {
    session.disconnect();
  }
}

function cut(session: Session): Promise<Outcome> {
  const answer = session.post("Runtime.terminateExecution").then(
    (): Outcome => "done",
    (): Outcome => "refused",
  );
  return Promise.race([answer, setTimeout<Outcome>(MILLISECONDS_TO_REACT, "pending")]);
}

/**
 * Node swallows a cut that falls into one of its own callbacks, such as that for a rejected promise. V8 then holds the cut to be
 * under way, and refuses all others while the loop runs. Its debugger is slower to start, but can cut any number of times.
 */
async function cutByDebugger(session: Session): Promise<void> {
  const paused = new Promise<boolean>((resolve) => session.once("Debugger.paused", () => resolve(true)));
  await session.post("Debugger.enable");
  await session.post("Debugger.pause");
  const isPaused = await Promise.race([paused, setTimeout(MILLISECONDS_TO_REACT, false)]);
  if (isPaused) await session.post("Debugger.resume", { terminateOnResume: true });
}
