import { type Point, point } from "../../geometry/exact/point.js";
import { samePoint } from "../../geometry/exact/predicates.js";
import { rational } from "../../geometry/exact/rational.js";
import { at } from "../../support/messages.js";
import { nearestSpot } from "../model/nearest.js";
import { numberText } from "../model/number-text.js";
import type { Scene } from "../model/scene.js";
import type { App } from "./app.js";
import { element, input, setText } from "./dom.js";
import { editDrag } from "./edit-drag.js";
import type { Aim, Chosen, Drag } from "./mode.js";

/** Things of one kind that can be chosen, moved and removed, each by one point: guards, vertices or holes. */
export interface Movables {
  readonly noun: string;
  points(scene: Scene): readonly Point[];
  moved(scene: Scene, index: number, to: Point): Scene;
  removed(scene: Scene, index: number): Scene;
  /** The exact point that an aim stands for. */
  target(aim: Aim): Point;
  ghost?(scene: Scene, index: number, to: Point): readonly Point[];
}

/** The point that the coordinate fields hold. They are only written when it changes, so typing is left alone. */
let inFields: Point | undefined;

/** The chosen one among some movable things. Mouse, touch, keys and the coordinate fields all work through it. */
export class Selection implements Chosen {
  /** -1 for none. */
  index: number = -1;

  constructor(
    private readonly app: App,
    private readonly things: Movables,
  ) {}

  get point(): Point | undefined {
    return this.points[this.index];
  }

  private get points(): readonly Point[] {
    return this.things.points(this.app.scene);
  }

  /** The thing within reach, or -1. */
  find({ spot, reach }: Aim): number {
    return nearestSpot(this.points.map(this.app.scene.frame.place), spot, reach);
  }

  /** Chooses the thing at a point. An edit may have renumbered them. */
  follow(to: Point): void {
    const { point } = this;
    if (!point || !samePoint(point, to)) this.index = this.points.findIndex((one) => samePoint(one, to));
  }

  /** The thing keeps its distance from the pointer, so that it does not jump when it is picked up. */
  drag(index: number, from: Aim): Drag {
    const { app, things } = this;
    const { settled } = app.store;
    const [x, y] = settled.frame.place(things.points(settled)[index]);
    return editDrag(app, {
      target: (aim) =>
        things.target({ ...aim, spot: [aim.spot[0] + x - from.spot[0], aim.spot[1] + y - from.spot[1]] }),
      edit: (to) => things.moved(settled, index, to),
      ghost: (to) => things.ghost?.(settled, index, to) ?? [],
      onShown: (to) => {
        this.index = index;
        if (to) this.follow(to);
      },
    });
  }

  moveTo(to: Point): void {
    const { app, things, index } = this;
    try {
      app.commit(things.moved(app.scene, index, to));
      this.follow(to);
    } catch (error) {
      app.complain(error);
      app.ghost = things.ghost?.(app.scene, index, to) ?? [];
    }
  }

  remove(): void {
    if (!this.point) return;
    this.app.commit(this.things.removed(this.app.scene, this.index));
    this.index = -1;
  }

  cycle(step: 1 | -1): void {
    const { length } = this.points;
    if (length > 0)
      this.index = ((this.point || step > 0 ? Math.min(this.index, length - 1) : 0) + step + length) % length;
  }

  showFields(): void {
    const { point } = this;
    if (!point) return;
    setText("inspector-name", `${this.things.noun} ${this.index + 1} of ${this.points.length}`);
    if (point === inFields && element("inspector").contains(document.activeElement)) return;
    inFields = point;
    input("x").value = numberText(point.exactX);
    input("y").value = numberText(point.exactY);
  }

  readFields(): void {
    const [x, y] = ["x", "y"].map((id) => at(id, () => rational(input(id).value)));
    if (this.point && !samePoint(this.point, point(x, y))) this.moveTo(point(x, y));
  }
}
