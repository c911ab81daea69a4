import type { Point } from "../../../geometry/exact/point.js";
import { placeGuard, removeGuard, turnGuard, withGuards, withProblem } from "../../model/edits.js";
import { nearestSpot, nearestWall, type WallHit } from "../../model/nearest.js";
import { nextGuard } from "../../model/next-guard.js";
import type { Scene } from "../../model/scene.js";
import type { App } from "../app.js";
import { setEnabled } from "../dom.js";
import { paintGuards, paintLight, paintView } from "../layers.js";
import { COLOURS } from "../look.js";
import type { Aim, Drag, Mode, Verdict } from "../mode.js";
import type { Painter } from "../painter.js";
import { readAmounts } from "../problem-fields.js";
import { Selection } from "../selection.js";
import { handleAt, paintHandles, TURN_STEP, turningDrag } from "../turning.js";
import { verdictOn } from "../verdict.js";

/** A vertex within this many pixels draws a guard onto itself. */
const MAGNET = 5;

function nearestOfAllWalls({ model, frame }: Scene, { spot, pixel }: Aim): WallHit {
  const hits = model.rooms.map((gallery) => nearestWall({ gallery, frame }, spot, pixel));
  return hits.reduce((best, hit) => (hit.distance < best.distance ? hit : best));
}

/** The points of the floor that an aim may mean, the likeliest first: a vertex close by, the very spot, the nearest wall. */
export function floorPoints(scene: Scene, aim: Aim): Point[] {
  const { model, frame } = scene;
  const vertices = aim.isFree ? [] : model.rooms.flatMap((room) => room.vertices);
  const vertex = vertices[nearestSpot(vertices.map(frame.place), aim.spot, MAGNET * aim.pixel)];
  const points = [vertex, frame.pointAt(aim.spot, aim.pixel / 2), nearestOfAllWalls(scene, aim).point];
  return points.filter((point) => point && model.contains(point));
}

/** Where a guard stands for an aim: where the problem allows it, if some such point is near. */
function standingPoint(scene: Scene, aim: Aim): Point {
  const { model, frame } = scene;
  const { positions = [] } = model;
  const position = positions[nearestSpot(positions.map(frame.place), aim.spot, Number.POSITIVE_INFINITY)];
  if (position) return position;
  const points = floorPoints(scene, aim);
  const [point] = points;
  return model.isForbidden(point) ? point : (points.find((one) => !model.faultAt(one)) ?? point);
}

/** Whether an aim is on the floor or within reach of it. */
export function isAtFloor(scene: Scene, aim: Aim): boolean {
  const under = scene.frame.pointAt(aim.spot, aim.pixel / 2);
  return scene.model.contains(under) || nearestOfAllWalls(scene, aim).distance < aim.reach;
}

/** Place guards, drag them, and watch the light follow. */
export class GuardsMode implements Mode {
  readonly name: string = "guards";
  readonly selection: Selection;

  constructor(private readonly app: App) {
    this.selection = new Selection(app, {
      noun: "Guard",
      points: (scene) => scene.guards,
      moved: placeGuard,
      removed: removeGuard,
      target: (aim) => standingPoint(app.scene, aim),
    });
    app.on("add-guard", "click", () => this.addInTheDark());
    app.on("clear-guards", "click", () => app.commit(withGuards(app.scene, [])));
    app.on("limits", "change", () =>
      app.commit(withProblem(app.scene, { ...app.scene.model.problem, ...readAmounts() })),
    );
  }

  show(painter: Painter): Verdict {
    const { scene, light, solution } = this.app;
    const { index } = this.selection;
    paintLight(painter, scene, light);
    if (light.lamps[index]) paintView(painter, light.lamps[index].trace, `${COLOURS.plain}70`);
    paintHandles(painter, scene);
    paintGuards(painter, scene, light, index);
    setEnabled("add-guard", !light.uncovered.isEmpty);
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
    if (!by || !selection.point || !app.scene.model.hasHeadings) return undefined;
    return () => app.commit(turnGuard(app.scene, selection.index, app.scene.headings[selection.index] + by));
  }

  private addInTheDark(): void {
    const { scene, light } = this.app;
    const sensor = nextGuard(scene, light.uncovered);
    if (sensor) this.add(sensor.at, sensor.heading);
    else this.app.say("Found no allowed place from which one more guard would cover more.");
  }

  private add(at: Point, heading?: number): void {
    const { scene } = this.app;
    this.app.commit(placeGuard(scene, scene.guards.length, at, heading));
    this.selection.index = scene.guards.length;
  }
}
