import type { Point } from "../../../geometry/exact/point.js";
import { placeGuard, removeGuard, turnGuard, withGuards, withLimits } from "../../model/edits.js";
import { hasCones } from "../../model/limits.js";
import { nearestSpot, nearestWall } from "../../model/nearest.js";
import type { Scene } from "../../model/scene.js";
import type { App } from "../app.js";
import { setEnabled } from "../dom.js";
import { paintGuards, paintLight, paintView } from "../layers.js";
import { readLimits, revealLimits } from "../limit-fields.js";
import { COLOURS } from "../look.js";
import type { Aim, Drag, Mode, Verdict } from "../mode.js";
import type { Painter } from "../painter.js";
import { Selection } from "../selection.js";
import { handleAt, paintHandles, TURN_STEP, turningDrag } from "../turning.js";
import { verdictOn } from "../verdict.js";

/** A vertex within this many pixels draws a guard onto itself. */
const MAGNET = 5;

/** Where a guard stands for an aim: on a vertex close by, else on the floor, else on the nearest wall. */
export function standingPoint(scene: Scene, { spot, pixel, isFree }: Aim): Point {
  const { gallery, frame } = scene;
  const vertex = isFree ? -1 : nearestSpot(gallery.vertices.map(frame.place), spot, MAGNET * pixel);
  if (vertex >= 0) return gallery.vertices[vertex];
  const point = frame.pointAt(spot, pixel / 2);
  return gallery.contains(point) ? point : nearestWall(scene, spot, pixel).point;
}

/** Whether an aim is on the floor or within reach of it. */
export function isAtFloor(scene: Scene, { spot, pixel, reach }: Aim): boolean {
  return (
    scene.gallery.contains(scene.frame.pointAt(spot, pixel / 2)) || nearestWall(scene, spot, pixel).distance < reach
  );
}

/** Place guards, drag them, and watch the light follow. */
export class GuardsMode implements Mode {
  readonly name: string = "guards";
  readonly selection: Selection;
  private readonly app: App;

  constructor(app: App) {
    this.app = app;
    this.selection = new Selection(app, {
      noun: "Guard",
      points: (scene) => scene.guards,
      moved: placeGuard,
      removed: removeGuard,
      target: (aim) => standingPoint(app.scene, aim),
    });
    app.on("add-guard", "click", () => this.add(app.light.darkestPoint()));
    app.on("clear-guards", "click", () => app.commit(withGuards(app.scene, [])));
    app.on("limits", "change", () => app.commit(withLimits(app.scene, readLimits())));
    revealLimits(app.scene.limits);
  }

  show(painter: Painter): Verdict {
    const { scene, light, solution } = this.app;
    const { index } = this.selection;
    paintLight(painter, scene, light);
    if (light.lamps[index]) paintView(painter, light.lamps[index], `${COLOURS.plain}70`);
    paintHandles(painter, scene);
    paintGuards(painter, scene, light, index);
    setEnabled("add-guard", !light.isCovered);
    setEnabled("clear-guards", scene.guards.length > 0);
    return verdictOn(light, solution);
  }

  tap(aim: Aim): void {
    const { scene } = this.app;
    const found = this.selection.find(aim);
    this.selection.index = found >= 0 ? found : handleAt(scene, aim);
    if (!this.selection.point && isAtFloor(scene, aim)) this.add(standingPoint(scene, aim));
  }

  grab(aim: Aim): Drag | undefined {
    const guard = this.selection.find(aim);
    if (guard >= 0) return this.selection.drag(guard, aim);
    const turned = handleAt(this.app.scene, aim);
    return turned < 0 ? undefined : turningDrag(this.app, turned);
  }

  keyAction(key: string): (() => void) | undefined {
    const { app, selection } = this;
    const by = { "[": TURN_STEP, "]": -TURN_STEP }[key];
    if (!by || !selection.point || !hasCones(app.scene.limits)) return undefined;
    return () => app.commit(turnGuard(app.scene, selection.index, app.scene.headings[selection.index] + by));
  }

  private add(at: Point | undefined): void {
    const { scene } = this.app;
    if (!at) return;
    this.app.commit(placeGuard(scene, scene.guards.length, at));
    this.selection.index = scene.guards.length;
  }
}
