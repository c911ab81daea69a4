// What a worker does for a request, whether it is a process in Node or a web worker in a browser.
import type { Polygon } from "../../../../geometry/polygon/polygon.js";
import { hasFailed } from "../../run-record.js";
import type { watched } from "../inputs/watch.js";
import { Store } from "../store/store.js";
import { perform, performCheck, warmUp, warmUpHighs } from "./perform.js";
import { patienceFor, type Reply, type Report, type Request, type RunRequest, type StoredGallery } from "./protocol.js";

/** What the two kinds of worker do each in their own way. */
export interface WorkerHost {
  send(reply: Reply): void;
  /** From now on the worker is hung after so many seconds. */
  allow(seconds: number): void;
  /** Called just before a run's clock starts, with a text from which to seed `Math.random`. */
  onStart(seed: string): void;
  readonly watched: typeof watched;
}

let warmHighs: Promise<void> | undefined;

function galleryAt({ store, instance, axes }: StoredGallery): Polygon {
  return new Store(store).gallery(instance, axes);
}

async function answerRun(request: RunRequest, host: WorkerHost): Promise<Report> {
  const { kind, configuration, gallery: stored, seed } = request;
  const gallery = galleryAt(stored);
  const isRepeat = kind === "repeat";
  function onStart(): void {
    // The message wakes the parent, which would compete with a short run for the processor.
    if (!isRepeat) host.send({ kind: "started" });
    host.allow(patienceFor(configuration.timeLimit));
    host.onStart(`${stored.instance} ${seed}`);
  }
  const onInput = isRepeat ? undefined : (name: string, value: string) => host.send({ kind: "input", name, value });
  const result = await host.watched(configuration, onInput, () => perform(configuration, gallery, seed, onStart));
  // A refusal is orderly. Any other error may have left a shared buffer or HiGHS half way through something.
  const isSpent = hasFailed(result) && !result.error?.startsWith("InputError");
  return { result: isRepeat ? { ...result, solution: null } : result, isSpent };
}

export async function reportOn(request: Request, host: WorkerHost): Promise<Report> {
  switch (request.kind) {
    case "warm-up":
      warmHighs ??= warmUpHighs();
      await warmHighs;
      await host.watched(request.configuration, undefined, () =>
        warmUp(request.configuration, request.seconds, () => host.allow(patienceFor(request.seconds))),
      );
      return {};
    case "check": {
      const gallery = galleryAt(request.gallery);
      host.allow(patienceFor(request.timeLimit));
      return { finding: await host.watched(request.configuration, undefined, () => performCheck(gallery, request)) };
    }
    default:
      return answerRun(request, host);
  }
}
