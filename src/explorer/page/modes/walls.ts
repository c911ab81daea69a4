import type { Point } from "../../../geometry/exact/point.js";
import { onSegment } from "../../../geometry/exact/predicates.js";
import { locate, moveVertex, removeHole, removeVertex, replaceHole, shifted, splitWall } from "../../model/edits.js";
import { nearestWall } from "../../model/nearest.js";
import type { Scene } from "../../model/scene.js";
import type { App } from "../app.js";
import { input } from "../dom.js";
import { editDrag } from "../edit-drag.js";
import { GRID_PIXELS, paintGrid, paintGuards, paintLight, paintWalls, roominess, tracesOf } from "../layers.js";
import { COLOURS, MARKERS } from "../look.js";
import type { Aim, Drag, Mode, Verdict } from "../mode.js";
import type { Painter } from "../painter.js";
import { type Movables, Selection } from "../selection.js";
import { verdictOn } from "../verdict.js";

/** Where a vertex goes for an aim: on the grid, unless snapping is off. */
export function gridPoint(app: App, { spot, pixel, isFree }: Omit<Aim, "reach">): Point {
  return app.frame.pointAt(spot, input("snap").checked && !isFree ? GRID_PIXELS * pixel : pixel / 2);
}

function vertices(app: App): Movables {
  return {
    noun: "Vertex",
    points: (scene) => scene.gallery.vertices,
    moved: moveVertex,
    removed: removeVertex,
    target: (aim) => gridPoint(app, aim),
    ghost({ gallery }, vertex, to) {
      const { ring, index } = locate(gallery, vertex);
      const points = gallery.rings[ring];
      return [points.at(index - 1) as Point, to, points[(index + 1) % points.length]];
    },
  };
}

/** A drag of the vertex within reach, for the tabs that show what follows from the walls. */
export function grabVertex(app: App, aim: Aim): Drag | undefined {
  const selection = new Selection(app, vertices(app));
  const vertex = selection.find(aim);
  return vertex < 0 ? undefined : selection.drag(vertex, aim);
}

/** A hole is moved by its first vertex. */
function holes(app: App): Movables {
  const movedRing = ({ gallery }: Scene, hole: number, to: Point): Point[] =>
    shifted(gallery.holes[hole], gallery.holes[hole][0], to);
  return {
    noun: "Hole",
    points: (scene) => scene.gallery.holes.map(([first]) => first),
    moved: (scene, hole, to) => replaceHole(scene, hole + 1, movedRing(scene, hole, to)),
    removed: (scene, hole) => removeHole(scene, hole + 1),
    target: (aim) => gridPoint(app, aim),
    ghost: (scene, hole, to) => [...movedRing(scene, hole, to), to],
  };
}

/** Move, add and remove vertices and holes. */
export class WallsMode implements Mode {
  readonly name: string = "walls";
  private readonly app: App;
  private readonly vertices: Selection;
  private readonly holes: Selection;
  /** The kind that was pressed last. */
  private kind: Selection;

  constructor(app: App) {
    this.app = app;
    this.vertices = new Selection(app, vertices(app));
    this.holes = new Selection(app, holes(app));
    this.kind = this.vertices;
    app.on("snap", "change", () => {});
  }

  get selection(): Selection {
    if (!this.kind.point) this.kind = this.vertices;
    return this.kind;
  }

  show(painter: Painter): Verdict {
    const { scene, light, solution } = this.app;
    const { point, index } = this.selection;
    const radius = 4.5 * roominess(painter, scene);
    if (scene.guards.length > 0) paintLight(painter, scene, light);
    else {
      painter.fill(tracesOf(scene), COLOURS.plain);
      paintWalls(painter, scene);
    }
    if (input("snap").checked) paintGrid(painter, scene.frame);
    if (this.selection === this.holes)
      painter.fill(scene.frame.trace(scene.gallery.holes[index]), `${COLOURS.chosen}66`);
    paintGuards(painter, scene, light);
    painter.mark(scene.gallery.vertices.map(scene.frame.place), MARKERS.vertex, radius);
    if (point) painter.mark([scene.frame.place(point)], MARKERS.chosenVertex, radius + 2.5);
    return verdictOn(light, solution);
  }

  tap(aim: Aim): void {
    const { scene } = this.app;
    const { wall, point, distance } = nearestWall(scene, aim.spot, aim.pixel);
    this.choose(this.vertices, this.vertices.find(aim));
    if (this.vertices.point) return;
    if (distance > aim.reach / 2) {
      this.choose(this.holes, this.holeAt(aim));
      return;
    }
    const { from, to } = scene.gallery.edges[wall];
    const onGrid = gridPoint(this.app, aim);
    const at = onSegment(from, to, onGrid) ? onGrid : point;
    this.app.commit(splitWall(scene, wall, at));
    this.vertices.follow(at);
  }

  grab(aim: Aim): Drag | undefined {
    const vertex = this.vertices.find(aim);
    if (vertex >= 0) return this.choosing(this.vertices, this.vertices.drag(vertex, aim));
    const { wall, distance } = nearestWall(this.app.scene, aim.spot, aim.pixel);
    if (distance <= aim.reach / 2) return this.choosing(this.vertices, this.bend(wall));
    const hole = this.holeAt(aim);
    return hole < 0 ? undefined : this.choosing(this.holes, this.holes.drag(hole, aim));
  }

  /** Pulls a new vertex out of a wall. */
  private bend(wall: number): Drag {
    const { app } = this;
    const { settled } = app.store;
    return editDrag(app, {
      target: (aim) => gridPoint(app, aim),
      edit: (to) => splitWall(settled, wall, to),
      ghost: (to) => [settled.gallery.edges[wall].from, to, settled.gallery.edges[wall].to],
      onShown: (to) => (to ? this.vertices.follow(to) : this.choose(this.vertices, -1)),
    });
  }

  private choose(kind: Selection, index: number): void {
    this.vertices.index = this.holes.index = -1;
    kind.index = index;
    this.kind = kind;
  }

  private choosing(kind: Selection, drag: Drag): Drag {
    const move = (aim: Aim): void => {
      drag.move(aim);
      this.choose(kind, kind.index);
    };
    return { ...drag, move };
  }

  private holeAt({ spot }: Aim): number {
    const { scene, painter } = this.app;
    return scene.gallery.holes.findIndex((hole) => painter.holds(scene.frame.trace(hole), spot));
  }
}
