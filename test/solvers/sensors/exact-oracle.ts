// Who covers what, on BigInt alone. It shares no code with the toolkit, and uses no triangulation and no doubles.
//
// The floor is cut along every line on which something can change: the walls, the lines from a sensor through a vertex, and
// the edges of its cone. Each sensor then covers all of a cell or none of it, but for its range. Cut along the bisectors
// too, a cell has one order of the sensors by distance, so the point that needs the longest range is one of its corners.

/** The point (x / w, y / w) with w > 0, or the line ax + by + c = 0, which is positive on its left. */
export type Triple = readonly [bigint, bigint, bigint];
/** A numerator and a positive denominator. */
export type Fraction = readonly [bigint, bigint];

export interface Sensor {
  at: Triple;
  /** Both edges of the cone must lie at multiples of 45°. */
  heading: number;
  fov: number;
}

/** A convex part of the floor, anticlockwise. Each side runs from its corner along its line to the next corner. */
interface Cell {
  sides: { corner: Triple; line: Triple }[];
  /** Those that see it, wherever they look. */
  seers: Sensor[];
}

const sign = (value: bigint) => Number(value > 0n) - Number(value < 0n);
const cross = ([a, b, c]: Triple, [d, e, f]: Triple): Triple => [b * f - c * e, c * d - a * f, a * e - b * d];
const valueAt = ([a, b, c]: Triple, [x, y, w]: Triple) => a * x + b * y + c * w;
const withNext = <T>(ring: readonly T[]) => ring.map((one, i) => [one, ring[(i + 1) % ring.length]]);
const cornersOf = (cell: Cell) => cell.sides.map(({ corner }) => corner);
/** Adding triples gives a mean with positive weights, so this lies strictly between the points. */
const amid = (points: Triple[]) => points.reduce(([a, b, c], [x, y, w]) => [a + x, b + y, c + w]);

export const turn = (a: Triple, b: Triple, c: Triple) => sign(valueAt(cross(a, b), c));
export const compare = ([a, b]: Fraction, [c, d]: Fraction) => sign(a * d - c * b);
const larger = (one: Fraction, other: Fraction) => (compare(one, other) > 0 ? one : other);
export const middleOf = (cell: Cell) => amid(cornersOf(cell));
export const tripleOf = ({ exactX: x, exactY: y }): Triple => [
  x.numerator * y.denominator,
  y.numerator * x.denominator,
  x.denominator * y.denominator,
];

export function squaredDistance([px, py, pw]: Triple, [qx, qy, qw]: Triple): Fraction {
  return [(px * qw - qx * pw) ** 2n + (py * qw - qy * pw) ** 2n, (pw * qw) ** 2n];
}

/** A length means the decimals with which it is printed. */
export function squareOf(length: number): Fraction {
  const [digits, exponent] = length.toExponential().split("e");
  const [whole, decimals = ""] = digits.split(".");
  const power = 2 * (Number(exponent) - decimals.length);
  return [BigInt(whole + decimals) ** 2n * 10n ** BigInt(Math.max(power, 0)), 10n ** BigInt(Math.max(-power, 0))];
}

/** The two neighbouring doubles of which one falls short of a distance, and the other reaches it. It must not be 0. */
export function lengthsAround(square: Fraction): { short: number; enough: number } {
  const lengthOf = (bits: bigint) => new Float64Array(BigInt64Array.of(bits).buffer)[0];
  let short = 0n;
  let enough = 0x7fe0000000000000n;
  while (enough - short > 1n) {
    const middle = (short + enough) / 2n;
    if (compare(squareOf(lengthOf(middle)), square) < 0) short = middle;
    else enough = middle;
  }
  return { short: lengthOf(short), enough: lengthOf(enough) };
}

function meet(one: Triple, other: Triple): Triple {
  const [x, y, w] = cross(one, other);
  return w > 0n ? [x, y, w] : [-x, -y, -w];
}

function bisector([px, py, pw]: Triple, [qx, qy, qw]: Triple): Triple {
  const [ax, ay, bx, by] = [px * qw, py * qw, qx * pw, qy * pw];
  const w = pw * qw;
  return [2n * w * (ax - bx), 2n * w * (ay - by), bx * bx + by * by - ax * ax - ay * ay];
}

function split(cell: Cell, knife: Triple): Cell[] {
  const signs = cell.sides.map(({ corner }) => sign(valueAt(knife, corner)));
  if (!signs.includes(1) || !signs.includes(-1)) return [cell];
  return [1, -1].map((kept) => ({
    seers: cell.seers,
    sides: cell.sides.flatMap(({ corner, line }, i) => {
      const here = kept * signs[i];
      const next = kept * signs[(i + 1) % signs.length];
      if (here < 0) return next > 0 ? [{ corner: meet(line, knife), line }] : [];
      if (next >= 0) return [{ corner, line }];
      if (here === 0) return [{ corner, line: knife }];
      return [
        { corner, line },
        { corner: meet(line, knife), line: knife },
      ];
    }),
  }));
}

const cut = (cells: Cell[], knives: Triple[]) =>
  knives.reduce((parts, knife) => parts.flatMap((part) => split(part, knife)), cells);

/** The right and the left edge of a sensor's cone. */
function edgesOf({ at, heading, fov }: Sensor): Triple[] {
  if (fov === 360) return [];
  const COSINE_SIGNS = [1n, 1n, 0n, -1n, -1n, -1n, 0n, 1n];
  return [heading - fov / 2, heading + fov / 2].map((degrees) => {
    const eighths = degrees / 45 + 16;
    return cross(at, [COSINE_SIGNS[eighths % 8], COSINE_SIGNS[(eighths - 2) % 8], 0n]);
  });
}

function isInCone(sensor: Sensor, point: Triple): boolean {
  if (sensor.fov === 360) return true;
  const [right, left] = edgesOf(sensor).map((edge) => valueAt(edge, point));
  return sensor.fov <= 180 ? right >= 0n && left <= 0n : right >= 0n || left <= 0n;
}

/** The point of a segment that is nearest to another point. */
function nearestOn(from: Triple, to: Triple, point: Triple): Triple {
  const line = cross(from, to);
  const plumb = cross(point, [line[0], line[1], 0n]);
  if (sign(valueAt(plumb, from)) * sign(valueAt(plumb, to)) < 0) return meet(line, plumb);
  return compare(squaredDistance(from, point), squaredDistance(to, point)) < 0 ? from : to;
}

export function holds(corners: Triple[], point: Triple): boolean {
  const isBetween = () => compare(squaredDistance(nearestOn(corners[0], corners[1], point), point), [0n, 1n]) === 0;
  return corners.length === 2 ? isBetween() : withNext(corners).every(([a, b]) => turn(a, b, point) >= 0);
}

/** From a point to the nearest point of a convex ring. */
export function squaredGap(corners: Triple[], point: Triple): Fraction {
  if (holds(corners, point)) return [0n, 1n];
  const gaps = withNext(corners).map(([from, to]) => squaredDistance(nearestOn(from, to, point), point));
  return gaps.sort(compare)[0];
}

export class ExactOracle {
  private cells: Cell[];
  private readonly walls: Triple[][];
  private readonly cover: "area" | "walls";

  /** The outline runs anticlockwise, and the holes clockwise. */
  constructor(rings: Triple[][], cover: "area" | "walls" = "area") {
    this.walls = rings.flatMap(withNext);
    this.cover = cover;
    const far = 10n ** 20n;
    const world: Triple[] = [
      [-far, -far, 1n],
      [far, -far, 1n],
      [0n, far, 1n],
    ];
    const sides = withNext(world).map(([corner, next]) => ({ corner, line: cross(corner, next) }));
    this.cells = [{ sides, seers: [] }];
    this.cutAlong(this.walls);
    this.cells = this.cells.filter((cell) => this.isOnFloor(middleOf(cell)));
  }

  /** Cuts along the whole lines through these segments. */
  cutAlong(segments: Triple[][]): void {
    const lines = segments.map(([from, to]) => cross(from, to));
    this.cells = cut(this.cells, lines);
  }

  add(sensor: Sensor): void {
    this.cutAlong(this.walls.map(([vertex]) => [sensor.at, vertex]));
    this.cells = cut(this.cells, edgesOf(sensor)).map((cell) =>
      this.sees(sensor, middleOf(cell)) ? { ...cell, seers: [...cell.seers, sensor] } : cell,
    );
  }

  /** Only right for a point on the floor and on none of the sensor's lines, as the middle of a cell is. */
  covers(sensor: Sensor, point: Triple): boolean {
    return isInCone(sensor, point) && this.sees(sensor, point);
  }

  /** What must be covered, as cells or as stretches of wall, each with the sensors that cover it if they reach it. */
  pieces(cells = this.cells) {
    return cells.flatMap((cell) => {
      const all = cornersOf(cell);
      const parts = this.cover === "area" ? [all] : withNext(all).filter((side) => this.isOnWall(amid(side)));
      return parts.map((corners) => ({
        cell,
        corners,
        sensors: cell.seers.filter((sensor) => isInCone(sensor, amid(corners))),
      }));
    });
  }

  /** The sensors that cover a point. What a sensor covers is closed. */
  coverersOf(point: Triple, range: number): Sensor[] {
    const around = this.pieces(this.cells.filter((cell) => holds(cornersOf(cell), point)));
    const sensors = new Set(around.filter(({ corners }) => holds(corners, point)).flatMap((piece) => piece.sensors));
    return [...sensors].filter(({ at }) => compare(squaredDistance(at, point), squareOf(range)) <= 0);
  }

  /** The square of the least range with which each point is covered so many times. Some range must do. */
  squaredRangeNeeded(times: number): Fraction {
    let most: Fraction = [0n, 1n];
    const rangeFor = (corners: Triple[], sensors: Sensor[]) => {
      const farthest = ({ at }: Sensor) => corners.map((corner) => squaredDistance(at, corner)).reduce(larger);
      return sensors.map(farthest).sort(compare)[times - 1];
    };
    const search = (cell: Cell, bisectors: Triple[]) => {
      const pieces = this.pieces([cell]);
      for (const { corners, sensors } of pieces) {
        most = corners.map((corner) => rangeFor([corner], sensors)).reduce(larger, most);
      }
      // If the range so far lets enough sensors reach all corners, no point between them needs more.
      if (pieces.every(({ corners, sensors }) => compare(rangeFor(corners, sensors), most) <= 0)) return;
      const crossing = bisectors.filter((knife) => split(cell, knife).length > 1);
      if (crossing.length > 0) for (const part of split(cell, crossing[0])) search(part, crossing);
    };
    for (const cell of this.cells) {
      search(
        cell,
        cell.seers.flatMap((a, i) => cell.seers.slice(0, i).map((b) => bisector(a.at, b.at))),
      );
    }
    return most;
  }

  private sees({ at }: Sensor, point: Triple): boolean {
    return !this.walls.some(
      ([a, b]) => turn(a, b, at) * turn(a, b, point) < 0 && turn(at, point, a) * turn(at, point, b) < 0,
    );
  }

  private isOnFloor(point: Triple): boolean {
    const isAbove = ([, y, w]: Triple) => y * point[2] > point[1] * w;
    const passed = this.walls.filter(([a, b]) => isAbove(a) !== isAbove(b) && turn(a, b, point) > 0 === isAbove(b));
    return passed.length % 2 === 1;
  }

  private isOnWall(point: Triple): boolean {
    return this.walls.some((wall) => turn(wall[0], wall[1], point) === 0 && holds(wall, point));
  }
}
