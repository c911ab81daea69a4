import * as fs from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { namesIn, type Store } from "./store.js";

// A claim only spares two writers the same work. Nothing is lost if one is missed, ignored or cannot be written.

const HEARTBEAT = 10_000;
const SILENCE = 60_000;

function claimPath(store: Store, key: string): string {
  return join(store.folder, "claims", key);
}

/** The system's error code if some work fails, which a claim can live with. */
function failureOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}

/** Whether a living writer is at work on a run. */
function isClaimed(store: Store, key: string): boolean {
  const path = claimPath(store, key);
  try {
    const age = Math.abs(Date.now() - fs.statSync(path).mtimeMs);
    const [, pid, host] = /^([1-9]\d*) (.*)\n/.exec(fs.readFileSync(path, "utf8")) ?? [];
    // An empty claim is being written this moment, or its writer died doing so.
    if (!pid) return age < 2000;
    return age < SILENCE && (host !== hostname() || failureOf(() => process.kill(Number(pid), 0)) !== "ESRCH");
  } catch {
    return false;
  }
}

export function claimedKeys(store: Store): Set<string> {
  return new Set(namesIn(join(store.folder, "claims")).filter((key) => isClaimed(store, key)));
}

/** Claims a run, and returns the function that lets it go. Undefined if another writer has it. */
export function claim(store: Store, key: string): (() => void) | undefined {
  const path = claimPath(store, key);
  const write = (flag: string): string | undefined =>
    failureOf(() => fs.writeFileSync(path, `${process.pid} ${hostname()}\n`, { flag }));
  failureOf(() => fs.mkdirSync(dirname(path), { recursive: true }));
  if (write("wx") === "EEXIST") {
    if (isClaimed(store, key)) return undefined;
    write("w");
  }
  const heartbeat = setInterval(() => failureOf(() => fs.utimesSync(path, new Date(), new Date())), HEARTBEAT);
  return () => {
    clearInterval(heartbeat);
    failureOf(() => fs.rmSync(path));
  };
}
