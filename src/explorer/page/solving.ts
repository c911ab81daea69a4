import { readSolution, type StoredSolution } from "../../io/formats/read-solution.js";
import { OWN } from "../model/choices.js";
import { Replay } from "../model/replay.js";
import { packProblem, packRooms, type Scene } from "../model/scene.js";
import type { PackedRound } from "../worker/solve-job.js";
import { type RunningJob, startJob } from "../worker/start-job.js";
import { element } from "./dom.js";
import type { KernelLink } from "./kernel-link.js";
import type { Form } from "./solve-form.js";

/** How long a solve may take to stop by itself. Inside one long step it cannot hear us, and is cut off. */
const GRACE_MILLISECONDS = 2000;
/** Guards with conditions cannot be made into a cover at once, so it pays to wait for the solver's own. */
const LONG_GRACE_MILLISECONDS = 30_000;

/** One solve in a worker, or with the user's code in the kernel: its rounds so far, and in the end guards that cover. */
export class Solving {
  readonly scene: Scene;
  readonly replay: Replay;
  /** A solve that was cut off gives only guards. */
  readonly result: Promise<StoredSolution | undefined>;
  state: "running" | "stopping" | "over" = "running";
  private job: RunningJob<unknown> | undefined;

  constructor(scene: Scene, form: Form, kernel: KernelLink, onRound: () => void) {
    this.scene = scene;
    this.replay = new Replay(scene.frame);
    this.result = this.run(form, kernel, onRound).finally(() => {
      this.state = "over";
    });
  }

  stop(): void {
    const { job } = this;
    if (this.state !== "running") return;
    this.state = "stopping";
    job?.stop();
    const isRescuedAtOnce = Number.isFinite(this.scene.model.enoughGuards);
    setTimeout(() => job?.cancel(), isRescuedAtOnce ? GRACE_MILLISECONDS : LONG_GRACE_MILLISECONDS);
  }

  private async run(form: Form, kernel: KernelLink, onRound: () => void): Promise<StoredSolution | undefined> {
    const { rounds } = this.replay;
    const { model } = this.scene;
    const request = { rooms: packRooms(model.rooms), wasm: element("wasm").textContent };
    const problem = { ...packProblem(model.problem), guards: form.options.guards, cover: form.options.cover };
    const options = { ...form.options, ...problem };
    const report = (round: PackedRound): void => {
      rounds.push(round);
      onRound();
    };
    const solve = Object.values(form.options).includes(OWN)
      ? kernel.startJob("solveRooms", { rooms: request.rooms, ...form, options }, report)
      : startJob("solveRooms", { ...request, ...form, options }, report);
    this.job = solve;
    const json = await solve.result;
    if (json) return readSolution(json);
    // A solve that is stopped at once makes the guards that it starts from into a cover.
    const start = { guards: rounds.at(-1)?.guards ?? [] };
    const rescue = startJob("solveRooms", { ...request, options: { ...problem, start, timeLimit: 0 } });
    rescue.stop();
    const rescued = await rescue.result;
    if (!rescued) return undefined;
    const { format, problem: solved, guards, headings } = readSolution(rescued);
    return { format, problem: solved, guards, headings };
  }
}
