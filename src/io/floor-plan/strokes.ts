import { type Point, pointOfHomogeneous } from "../../geometry/exact/point.js";
import { samePoint } from "../../geometry/exact/predicates.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { InputError } from "../../support/input-error.js";
import type { Stroke } from "./shapes.js";

/*
 * A stroke's outline is found by walking round the graph of its lines, half a width to the right of each. Lines that meet
 * in a vertex thus get one corner between each two, and no crossings. Doubles only choose how far each corner is from its
 * vertex; that offset is a short decimal, and is added exactly.
 */

/** In half widths, where the pen is round. */
type Offset = readonly [number, number];

interface Vertex {
  readonly point: Point;
  readonly arms: Map<Vertex, Arm>;
}

/** A segment as it leaves one of its ends. */
interface Arm {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly direction: Offset;
  readonly angle: number;
  /** In half widths. */
  readonly length: number;
  /** The next arm anticlockwise round `from`, and the angle up to it. */
  next?: Arm;
  gap: number;
  isWalked: boolean;
}

/** Offsets have this many digits of the width. */
const DIGITS = 9;
/** Round caps and joins turn by this much at a corner. */
const ROUND_STEP = Math.PI / 8;
/** A turn below this gets a mitre, whatever the join. */
const SLIGHT_TURN = 0.01;

/** The step from one point to another, exactly where their doubles are too near to tell it. */
function stepBetween(from: Point, to: Point): Offset {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (Math.abs(dx) + Math.abs(dy) > 1e9 * (from.error + to.error)) return [dx, dy];
  return [to.exactX.subtract(from.exactX).toNumber(), to.exactY.subtract(from.exactY).toNumber()];
}

/** The pen's tip: it measures steps of the plan in half widths, and turns offsets back into points. */
class Tip {
  private readonly matrix: readonly number[];
  private readonly places: number;
  private readonly power: bigint;

  constructor({ width, transform: [a, b, c, d] }: Stroke) {
    // A mirrored circle is the same circle, and left must stay left.
    const mirror = a * d < b * c ? -1 : 1;
    this.matrix = [a, b, c * mirror, d * mirror].map((entry) => (entry * width) / 2);
    const size = Math.max(...this.matrix.map(Math.abs));
    if (!(size > 1e-100 && size < 1e100)) throw new InputError("a wall is too wide or too thin to draw");
    this.places = Math.max(0, DIGITS - Math.floor(Math.log10(size)));
    this.power = 10n ** BigInt(this.places);
  }

  measure(from: Point, to: Point): Offset {
    const [a, b, c, d] = this.matrix;
    const [dx, dy] = stepBetween(from, to);
    const determinant = a * d - b * c;
    return [(d * dx - c * dy) / determinant, (a * dy - b * dx) / determinant];
  }

  moved(from: Point, [u, v]: Offset): Point {
    const [a, b, c, d] = this.matrix;
    const { x, y, w } = from.exact();
    // Rounding away from zero keeps opposite offsets opposite, so that a flat end passes through its vertex.
    const scaled = (step: number): bigint => BigInt(Math.sign(step) * Math.round(Math.abs(step) * 10 ** this.places));
    const { power } = this;
    return pointOfHomogeneous({
      x: x * power + scaled(a * u + c * v) * w,
      y: y * power + scaled(b * u + d * v) * w,
      w: w * power,
    });
  }
}

function addArm(from: Vertex, to: Vertex, tip: Tip): void {
  const [u, v] = tip.measure(from.point, to.point);
  const length = Math.hypot(u, v);
  if (!(length > 0 && Number.isFinite(length))) throw new InputError("a wall is too long or too short for its width");
  const direction: Offset = [u / length, v / length];
  from.arms.set(to, { from, to, direction, angle: Math.atan2(v, u), length, gap: 0, isWalked: false });
}

/** The arms of all segments, each once, and linked round their vertices. */
function armsOf(paths: Rings, tip: Tip): Arm[] {
  const near = new Map<string, Vertex[]>();
  function vertexAt(point: Point): Vertex {
    const key = `${point.x} ${point.y}`;
    const list = near.get(key) ?? [];
    const known = list.find((vertex) => samePoint(vertex.point, point));
    if (known) return known;
    const vertex = { point, arms: new Map() };
    near.set(key, [...list, vertex]);
    return vertex;
  }
  for (const path of paths) {
    const vertices = path.map(vertexAt);
    for (let i = 1; i < vertices.length; i++) {
      if (vertices[i - 1] === vertices[i]) continue;
      addArm(vertices[i - 1], vertices[i], tip);
      addArm(vertices[i], vertices[i - 1], tip);
    }
  }
  return [...near.values()].flat().flatMap((vertex) => {
    const arms = [...vertex.arms.values()].sort((a, b) => a.angle - b.angle);
    arms.forEach((arm, i) => {
      arm.next = arms[(i + 1) % arms.length];
      arm.gap = arm.next.angle - arm.angle + (i + 1 === arms.length ? 2 * Math.PI : 0);
    });
    return arms;
  });
}

/** The offsets strictly within an anticlockwise turn from `first`. */
function arc([u, v]: Offset, turn: number): Offset[] {
  const steps = Math.ceil(turn / ROUND_STEP - 1e-6);
  return Array.from({ length: steps - 1 }, (_, i) => {
    const angle = (turn * (i + 1)) / steps;
    return [u * Math.cos(angle) - v * Math.sin(angle), u * Math.sin(angle) + v * Math.cos(angle)];
  });
}

function capOf([u, v]: Offset, cap: Stroke["cap"]): Offset[] {
  const [left, right]: Offset[] = [
    [-v, u],
    [v, -u],
  ];
  if (cap === "square") return [left, right].map(([x, y]) => [x - u, y - v]);
  return [left, ...(cap === "round" ? arc(left, Math.PI) : []), right];
}

/** The outline's corners in the gap between an arm and the next. */
function cornersOf(arm: Arm, next: Arm, { cap, join, miterLimit }: Stroke): Offset[] {
  if (arm === next) return capOf(arm.direction, cap);
  const first: Offset = [-arm.direction[1], arm.direction[0]];
  const last: Offset = [next.direction[1], -next.direction[0]];
  const shrink = 1 + first[0] * last[0] + first[1] * last[1];
  const mitre: Offset = [(first[0] + last[0]) / shrink, (first[1] + last[1]) / shrink];
  const turn = arm.gap - Math.PI;
  if (turn < 0) {
    // On the inside, the mitre serves only if it leaves half of each arm. Else the arms overlap, by way of their vertex.
    const taken = Math.max(1 / Math.tan(arm.gap / 2), Math.sin(arm.gap));
    return shrink > 1e-6 && 2 * taken <= Math.min(arm.length, next.length) ? [mitre] : [first, [0, 0], last];
  }
  if (turn < SLIGHT_TURN || (join === "miter" && shrink > 1e-6 && Math.hypot(...mitre) <= miterLimit)) return [mitre];
  return [first, ...(join === "round" ? arc(first, turn) : []), last];
}

/** Rings that wind round all that a pen covers along some lines, once or more, and round nothing else. */
export function strokeOf(paths: Rings, stroke: Stroke): Rings {
  const tip = new Tip(stroke);
  const rings: Point[][] = [];
  for (const first of armsOf(paths, tip)) {
    const ring: Point[] = [];
    for (let arm = first; !arm.isWalked; ) {
      const next = arm.next as Arm;
      arm.isWalked = true;
      for (const offset of cornersOf(arm, next, stroke)) ring.push(tip.moved(arm.from.point, offset));
      arm = next.to.arms.get(next.from) as Arm;
    }
    if (ring.length > 0) rings.push(ring);
  }
  return rings;
}

/** What a round pen covers at one point. */
export function dotOf(spot: Point, stroke: Stroke): Point[] {
  const tip = new Tip(stroke);
  return [[1, 0] as const, ...arc([1, 0], 2 * Math.PI)].map((offset) => tip.moved(spot, offset));
}
