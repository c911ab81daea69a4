import { toPoint } from "../../geometry/exact/point.js";
import { readSolution, type StoredSolution } from "../../io/formats/read-solution.js";
import { hasConditions } from "../../problem/options.js";
import { InputError } from "../../support/input-error.js";
import { Replay } from "../model/replay.js";
import { packGallery, type Scene } from "../model/scene.js";
import { type RunningJob, startJob } from "../worker/start-job.js";
import { element } from "./dom.js";
import type { Form } from "./solve-form.js";

/** How long a solve may take to stop by itself. Inside one long step it cannot hear us, and is cut off. */
const GRACE_MILLISECONDS = 2000;

/** One solve in a worker: its rounds so far, and in the end guards that cover. */
export class Solving {
  readonly scene: Scene;
  readonly replay: Replay;
  /** Undefined if the solve was cancelled. A solve that was cut off gives only guards. */
  readonly result: Promise<StoredSolution | undefined>;
  state: "running" | "stopping" | "over" = "running";
  private job: RunningJob<unknown> | undefined;
  private isCutOff: boolean = false;

  constructor(scene: Scene, form: Form, onRound: () => void) {
    this.scene = scene;
    this.replay = new Replay(scene.frame);
    this.result = this.run(form, onRound).finally(() => {
      this.state = "over";
    });
  }

  stop(): void {
    const { job } = this;
    if (this.state !== "running") return;
    this.state = "stopping";
    job?.stop();
    setTimeout(() => {
      this.isCutOff = true;
      job?.cancel();
    }, GRACE_MILLISECONDS);
  }

  cancel(): void {
    this.job?.cancel();
  }

  private async run(form: Form, onRound: () => void): Promise<StoredSolution | undefined> {
    const { rounds } = this.replay;
    const gallery = packGallery(this.scene.gallery);
    const solve = startJob(
      "solveGallery",
      { gallery, ...form, options: { ...form.options, ...this.scene.limits }, wasm: element("wasm").textContent },
      (round) => {
        rounds.push(round);
        onRound();
      },
    );
    this.job = solve;
    const json = await solve.result;
    if (json) return readSolution(json);
    if (!this.isCutOff) return undefined;
    const { guards, cover } = form.options;
    if (hasConditions({ guards, ...this.scene.limits }))
      throw new InputError("the solve was cut off in mid-round, so there is no answer");
    const rescue = startJob("rescueGuards", {
      gallery,
      options: { guards, cover },
      guards: rounds.at(-1)?.guards ?? [],
    });
    this.job = rescue;
    const rescued = await rescue.result;
    return rescued && { guards: rescued.map(toPoint) };
  }
}
