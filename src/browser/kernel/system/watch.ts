// Notes what a run reads from outside: the worker's disk, and the network.
import { statOf } from "../../../io/node/folders.js";
import { onDependsOn } from "../../../study/experiments/inputs/depends-on.js";
import { changingInput, inputName, VOUCHED } from "../../../study/experiments/inputs/inputs.js";
import type { Configuration } from "../../../study/experiments/node/configuration.js";
import { standInFor, valueNow } from "../../../study/experiments/node/inputs/values.js";
import { onRead } from "./node/fs.js";

interface Watch {
  readonly configuration: Configuration;
  readonly start: number;
  readonly seen: Set<string>;
  readonly report?: (name: string, value: string) => void;
}

/** Undefined outside a run, and while we look at a file ourselves. */
let watch: Watch | undefined;

/** A file that was written since the run began has no value that a later experiment could compare. */
function note(name: string, path?: string): void {
  const paused = watch;
  if (!paused || paused.seen.has(name)) return;
  watch = undefined;
  const found = path === undefined ? undefined : statOf(path);
  const isFresh = found?.isFile() && found.mtimeMs >= paused.start;
  paused.seen.add(name);
  paused.report?.(isFresh ? changingInput(name) : name, valueNow(name, paused.configuration.standIns));
  watch = paused;
}

/** Call it once, before any solver is loaded. */
export function startWatching(): void {
  onRead((kind, path) => {
    note(inputName(kind, path), kind === "file" ? path : undefined);
    return standInFor(path, watch?.configuration.standIns);
  });
  onDependsOn((paths) => {
    for (const name of [VOUCHED, ...paths.map((path) => inputName("file", path))]) note(name);
  });
  const { fetch } = globalThis;
  globalThis.fetch = (...given) => {
    note(inputName("unknown", "the network"));
    return fetch(...given);
  };
}

export async function watched<T>(
  configuration: Configuration,
  report: Watch["report"],
  work: () => Promise<T>,
): Promise<T> {
  watch = { configuration, start: Date.now(), seen: new Set(), report };
  try {
    return await work();
  } finally {
    watch = undefined;
  }
}
