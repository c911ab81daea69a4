import type { Point } from "../../geometry/exact/point.js";
import type { StoredSolution } from "../../io/formats/read-solution.js";
import type { Model } from "../../problem/model.js";
import type { Replay } from "./replay.js";
import type { Scene } from "./scene.js";

/** What a solve gave. */
export interface Answer {
  /** The scene that was solved, with the solver's guards. */
  readonly scene: Scene;
  readonly solution: StoredSolution;
  readonly replay: Replay;
}

/** The answers so far. Each lives as long as Undo or Redo can reach its scene, and the latest until the next. */
export class Answers {
  latest: Answer | undefined;
  private readonly byModel: WeakMap<Model, Answer> = new WeakMap();
  private readonly byGuards: WeakMap<readonly Point[], Answer> = new WeakMap();

  add(answer: Answer): void {
    this.latest = answer;
    this.byModel.set(answer.scene.model, answer);
    this.byGuards.set(answer.scene.guards, answer);
  }

  /** The answer that a scene shows: its walls, problem and guards are as the solver left them. */
  shownIn({ model, guards }: Scene): Answer | undefined {
    const answer = this.byGuards.get(guards);
    return answer?.scene.model === model ? answer : undefined;
  }

  /** An answer for a scene's walls and problem, wherever its guards are. */
  to(scene: Scene): Answer | undefined {
    return this.shownIn(scene) ?? this.byModel.get(scene.model);
  }
}
