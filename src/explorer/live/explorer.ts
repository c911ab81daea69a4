import type { Point, PointLike } from "../../geometry/exact/point.js";
import { type Floor, type FloorPlan, roomsOf } from "../../geometry/floor/floor.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { StoredSolution } from "../../io/formats/read-solution.js";
import type { MimeBundle } from "../../notebook/ipynb.js";
import { onFloor } from "../../problem/conditions/places.js";
import type { ProblemOptions } from "../../problem/problem.js";
import type { ExplorerStrategies } from "../model/choices.js";
import { withGuards } from "../model/edits.js";
import { sceneOn } from "../model/scene.js";
import { checkHeadings, checkStrategies, modelToExplore } from "../opening.js";
import type { SharedScene } from "./shared-scene.js";

/**
 * What `explore` returns. In a notebook it has what the page shows now, and the page shows what you set here.
 * @example
 * const explorer: Explorer = explore(comb(3));
 * explorer.problem = { guards: "vertex" };
 * explorer.guards = (await solve(explorer.gallery, explorer.problem)).guards;
 */
export class Explorer {
  readonly #shared: SharedScene;
  readonly #output: () => MimeBundle;

  /** @internal */
  constructor(shared: SharedScene, output: () => MimeBundle) {
    this.#shared = shared;
    this.#output = output;
  }

  /** Of a floor plan, the room that is chosen. Setting it replaces the whole floor, and drops the guards that are off it. */
  get gallery(): Polygon {
    return this.#shared.scene.gallery;
  }

  set gallery(floor: Floor) {
    const { title, model, guards, headings } = this.#shared.scene;
    const next = modelToExplore(roomsOf(floor), { ...model.problem, ...(floor as FloorPlan).zones });
    this.#shared.set(withGuards(sceneOn(title, next), guards, headings));
  }

  /** All rooms. With them the explorer is itself a floor, as for `solveFloorPlan`. */
  get rooms(): readonly Polygon[] {
    return this.#shared.scene.model.rooms;
  }

  get guards(): readonly Point[] {
    return Object.freeze([...this.#shared.scene.guards]);
  }

  set guards(guards: readonly PointLike[]) {
    const { scene } = this.#shared;
    this.#shared.set(withGuards(scene, onFloor(this.rooms, guards, "guard"), scene.headings));
  }

  /** Where each guard's cone looks, in degrees anticlockwise from +x. */
  get headings(): readonly number[] {
    return Object.freeze([...this.#shared.scene.headings]);
  }

  set headings(headings: readonly number[]) {
    const { scene } = this.#shared;
    this.#shared.set(withGuards(scene, [...scene.guards], checkHeadings(headings, scene.guards.length)));
  }

  /** As options for `solve` and `verify`. Setting it replaces the whole problem. */
  get problem(): ProblemOptions {
    return Object.freeze({ ...this.#shared.scene.model.problem });
  }

  set problem(problem: ProblemOptions) {
    this.#shared.set({ ...this.#shared.scene, model: modelToExplore(this.rooms, problem) });
  }

  /** The answer of the Solve tab, if it has one for these walls and this problem. */
  get solution(): StoredSolution | undefined {
    return this.#shared.answers.to(this.#shared.scene)?.solution;
  }

  /** Puts other strategies or another solver into the page's menus, and chooses them. */
  use(strategies: ExplorerStrategies): void {
    this.#shared.use(checkStrategies(strategies));
  }

  /** `show(explorer)` gives a second view of it. */
  toMimeBundle(): MimeBundle {
    return this.#output();
  }
}
