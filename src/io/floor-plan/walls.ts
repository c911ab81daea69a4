import { pointAlong } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { at } from "../../support/messages.js";
import type { Ruler } from "./ruler.js";
import { nearness } from "./segments.js";
import { closed, labelsOf, type Note, pathsOf, type Shape, type Stroke } from "./shapes.js";
import { hairOf, snapped } from "./snap.js";
import { dotOf, strokeOf } from "./strokes.js";

export interface WallOptions {
  /** The width of walls, centred on their lines. By default that of the file's strokes, or else about 1/10,000 of the plan. */
  readonly wallWidth?: number;
  /**
   * Walls that are drawn with two lines, up to this far apart, are solid, and so are pillars up to this wide. With 0, every
   * enclosed space is a room. By default a drawing that has such spaces is refused.
   */
  readonly solid?: number;
  /** The width of the hole that an opening makes if it is a point or a line. For a line, by default twice the walls'. */
  readonly doorWidth?: number;
  /**
   * Close gaps between shapes that are narrower than this. In metres for longitude and latitude. With 0, all stay open. By
   * default a plan whose shapes just miss each other is refused.
   */
  readonly snap?: number;
}

/** Lines that one pen draws. */
interface Drawn {
  readonly paths: Rings;
  readonly stroke: Stroke;
  readonly label?: string;
}

/** The width of the widest wall. */
export function widestPen(walls: readonly Shape[], ruler: Ruler, { wallWidth }: WallOptions): number {
  const { east, north } = ruler;
  const widthOf = ({ width, transform: [a, b, c, d] }: Stroke): number =>
    width * Math.max(Math.hypot(a * east, b * north), Math.hypot(c * east, d * north));
  return (
    wallWidth ?? walls.reduce((most, { stroke }) => Math.max(most, stroke ? widthOf(stroke) : 0), hairOf(ruler.page))
  );
}

function plainStroke(width: number, { east, north }: Ruler): Stroke {
  return { width, cap: "butt", join: "miter", miterLimit: 4, transform: [1 / east, 0, 0, 1 / north] };
}

/** A shape with a stroke of its own is drawn alone. All others are one drawing, whose lines are joined where they meet. */
function drawWalls(walls: readonly Shape[], ruler: Ruler, { wallWidth }: WallOptions, note: Note): Drawn[] {
  const strokeFor = (shape: Shape): Stroke | undefined => (wallWidth === undefined ? shape.stroke : undefined);
  const drawn = walls.flatMap((shape): Drawn[] => {
    const stroke = strokeFor(shape);
    return stroke ? [{ paths: pathsOf(shape), stroke, label: shape.label }] : [];
  });
  const plain = walls.filter((shape) => !strokeFor(shape)).flatMap(pathsOf);
  if (plain.length === 0) return drawn;
  const hair = hairOf(ruler.page);
  const stroke = plainStroke(wallWidth ?? hair, ruler);
  if (wallWidth === undefined) note(`lines without a width are walls ${ruler.lengthName(hair)} wide (--wall-width)`);
  // Ends that miss by far less than a wall is wide would leave notches, each of which must be guarded.
  const [paths] = snapped([plain], ruler.page, Math.min(hair, stroke.width) / 4);
  return drawn.concat({ paths, stroke });
}

/** Lengthens by half a hair each line that ends on an edge of the floor, where rounding may leave a crack at a flat end. */
function reachingEdges(drawn: readonly Drawn[], edges: Rings, ruler: Ruler): readonly Drawn[] {
  if (edges.length === 0) return drawn;
  const reach = hairOf(ruler.page) / 2;
  const isOnEdge = nearness(edges.map(closed), reach / 2, ruler);
  function beyond([end, before]: readonly Point[]): Point[] {
    const share = reach / ruler.distance(before, end);
    return isOnEdge(end) && share < 1 ? [pointAlong(end, before, (-share).toPrecision(1))] : [];
  }
  function lengthened(path: readonly Point[]): readonly Point[] {
    const isRing = ruler.distance(path[0], path[path.length - 1]) === 0;
    return isRing ? path : beyond(path).concat(path, beyond(path.toReversed()));
  }
  return drawn.map((part) => ({ ...part, paths: part.paths.filter((path) => path.length > 0).map(lengthened) }));
}

/** What the walls cover. `edges` are the rings of the outline and the obstacles, on which walls may end. */
export function wallSolids(
  walls: readonly Shape[],
  edges: Rings,
  ruler: Ruler,
  options: WallOptions,
  note: Note,
): Rings {
  if (walls.length === 0) return [];
  const drawn = drawWalls(walls, ruler, options, note);
  const bands = options.wallWidth === undefined ? walls.flatMap((shape) => shape.band ?? []) : [];
  return reachingEdges(drawn, edges, ruler)
    .flatMap(({ paths, stroke, label }): Rings => at(label, () => strokeOf(paths, stroke)))
    .concat(bands);
}

/** The holes that the lines and points among the openings make. */
export function doorSolids(
  { openings, walls }: Readonly<Record<"openings" | "walls", readonly Shape[]>>,
  ruler: Ruler,
  { wallWidth, doorWidth }: WallOptions,
  note: Note,
): Rings {
  const lines = openings.flatMap((shape) => shape.lines ?? []);
  const points = openings.filter((shape) => shape.spots?.length);
  if (points.length > 0 && doorWidth === undefined)
    note(`an opening that is a point needs --door-width, so these are passed over: ${labelsOf(points)}`);
  const stroke = plainStroke(doorWidth ?? 2 * widestPen(walls, ruler, { wallWidth }), ruler);
  const spots = doorWidth === undefined ? [] : points.flatMap((shape) => shape.spots ?? []);
  return lines.flatMap((line) => strokeOf([line], stroke)).concat(spots.map((spot) => dotOf(spot, stroke)));
}
