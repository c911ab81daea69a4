import type Flatbush from "flatbush";
import type { Line } from "../geometry/exact/line.js";
import type { Point } from "../geometry/exact/point.js";
import { boxOf, indexOfBoxes } from "../geometry/polygon/doubles.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { beside, lineAcross, type Patch, pointIn, split } from "./patch.js";
import type { Site } from "./site.js";

/** With more edges than this near a patch, it is halved first. A round zone would else leave one patch with all its corners. */
const CROWD = 32;
/** Edges that are still crowded in a patch this many blurs wide meet in a point, and halving would not part them. */
const SMALLEST = 4;

/** Closed polygons that may overlap each other and the walls. */
export class Zone {
  private readonly shapes: readonly Polygon[];
  private readonly edges: readonly Line[];
  private readonly blur: number;
  private readonly indexes: { readonly shapes: Flatbush; readonly edges: Flatbush } | undefined;

  /** Boxes are grown by far more than the errors of the points that are compared with them. */
  constructor(shapes: readonly Polygon[] = [], site?: Site) {
    this.shapes = shapes;
    this.edges = shapes.flatMap((shape) => shape.mesh.walls);
    const blur = site ? site.diameter / 2 ** 12 + site.margin : 0;
    this.blur = blur;
    if (shapes.length === 0 || !site) return;
    this.indexes = {
      shapes: indexOfBoxes(
        shapes.map((shape) => boxOf(shape.outline)),
        blur,
      ),
      edges: indexOfBoxes(
        this.edges.map(({ from, to }) => boxOf([from, to])),
        blur,
      ),
    };
  }

  contains(point: Point): boolean {
    const near = this.indexes?.shapes.search(point.x, point.y, point.x, point.y) ?? [];
    return near.some((i) => this.shapes[i].contains(point));
  }

  /** The parts of some patches that lie in the zone. */
  inside(patches: readonly Patch[]): Patch[] {
    return patches.flatMap((patch) => this.cut(patch)).filter((part) => this.contains(pointIn(part)));
  }

  /** The closure of what lies outside it. */
  outside(patches: readonly Patch[]): readonly Patch[] {
    if (this.shapes.length === 0) return patches;
    return patches.flatMap((patch) => this.cut(patch)).filter((part) => !this.contains(pointIn(part)));
  }

  /** Cuts a patch until no edge of the zone passes through a part. */
  private cut(patch: Patch): Patch[] {
    const parts: Patch[] = [];
    const pending = [patch];
    for (let part = pending.pop(); part; part = pending.pop()) {
      const line = this.nextCut(part);
      if (line) pending.push(...split(part, line));
      else parts.push(part);
    }
    return parts;
  }

  private nextCut(patch: Patch): Line | undefined {
    const { left, bottom, right, top } = boxOf(patch.corners);
    const near = this.indexes?.edges.search(left, bottom, right, top) ?? [];
    const edge = near.map((i) => this.edges[i]).find((one) => beside(patch, one) === one);
    return edge && near.length > CROWD ? (lineAcross(patch, SMALLEST * this.blur) ?? edge) : edge;
  }
}
