import { type Point, point } from "../../geometry/exact/point.js";
import { Rational, rational } from "../../geometry/exact/rational.js";
import { boundsOf } from "../../geometry/floor/page.js";
import type { Axes } from "../../geometry/polygon/axes.js";
import { checkGallery, type Polygon } from "../../geometry/polygon/polygon.js";
import { tryPolygon } from "../../io/floor-plan/free-space.js";
import { kindOf, refuseArgument } from "../../support/arguments.js";
import { Budget } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { interruptible } from "../../support/interrupt.js";
import { checkOptions, SIGNAL_SPEC } from "../../support/option-spec.js";

/*
 * Delta debugging (Zeller and Hildebrandt, 2002) on a polygon: leave out large parts first and then ever smaller ones, and
 * keep each change after which the polygon is valid and the test still holds.
 */

type Ring = readonly Point[];
type Rings = readonly Ring[];

/** The widths of the grids of whole numbers that are tried in the end, the coarsest first. */
const GRIDS = [4, 6, 8, 10, 12, 16, 20, 30, 50, 100, 200, 500, 1000, 10_000];
const HALF = new Rational(1n, 2n);

/** About half of a count, a quarter and so on, down to 3, 2 and 1. */
function lengthsUpTo(most: number): number[] {
  const lengths: number[] = [];
  for (let length = most; length > 0; length = length > 4 ? Math.ceil(length / 2) : length - 1) lengths.push(length);
  return lengths;
}

/**
 * A ring without `length` vertices from `start` on. The gap is closed by a straight wall, or by two that are parallel to the
 * axes, which keeps an orthogonal gallery so.
 */
function ringsWithout(ring: Ring, start: number, length: number): Ring[] {
  const rest = [...ring, ...ring].slice(start + length, start + ring.length);
  const from = rest[rest.length - 1];
  const [to] = rest;
  const corners = length > 1 ? [point(from.exactX, to.exactY), point(to.exactX, from.exactY)] : [];
  return [rest, ...corners.map((corner) => [...rest, corner])];
}

/** The rings moved, scaled and rounded to whole numbers from 0 to `width`. */
function onGrid(rings: Rings, width: number): Rings {
  const { left, right, bottom, top } = boundsOf(rings[0]);
  const wide = right.subtract(left);
  const high = top.subtract(bottom);
  const unit = (wide.compare(high) > 0 ? wide : high).divide(rational(width));
  const rounded = (value: Rational, origin: Rational): bigint => value.subtract(origin).divide(unit).add(HALF).floor();
  return rings.map((ring) => ring.map((p) => point(rounded(p.exactX, left), rounded(p.exactY, bottom))));
}

class Shrinker {
  /** The grids are no place on the globe. */
  private readonly axes: Axes;

  constructor(
    public gallery: Polygon,
    private readonly holds: (gallery: Polygon) => Promise<boolean>,
    private readonly budget: Budget,
  ) {
    this.axes = gallery.axes === "lon-lat" ? "plane" : gallery.axes;
  }

  /** Rounding may let more parts go, and fewer parts may fit a coarser grid. */
  async shrink(): Promise<void> {
    await this.dropParts();
    let size: number;
    do {
      size = this.gallery.vertices.length;
      const { rings } = this.gallery;
      const isRounded = await this.takeFirst(GRIDS.map((width) => onGrid(rings, width)));
      if (isRounded) await this.dropParts();
    } while (this.gallery.vertices.length < size);
  }

  /** Goes on until no hole and no run of vertices can be left out. */
  private async dropParts(): Promise<void> {
    let before: Polygon;
    do {
      before = this.gallery;
      await this.dropHoles();
      for (let ring = 0; ring < this.gallery.rings.length; ring++) await this.dropVertices(ring);
    } while (this.gallery !== before);
  }

  private async dropHoles(): Promise<void> {
    for (const length of lengthsUpTo(this.gallery.holes.length)) {
      for (let start = 1; start < this.gallery.rings.length && !this.budget.expired; ) {
        const isDropped = await this.takeFirst([this.gallery.rings.toSpliced(start, length)]);
        if (!isDropped) start += length;
      }
    }
  }

  private async dropVertices(index: number): Promise<void> {
    const ring = (): Ring => this.gallery.rings[index];
    for (const length of lengthsUpTo(ring().length - 3)) {
      for (let start = 0; start < ring().length && ring().length - length >= 3 && !this.budget.expired; ) {
        const { rings } = this.gallery;
        const isDropped = await this.takeFirst(
          ringsWithout(ring(), start, length).map((one) => rings.with(index, one)),
        );
        if (!isDropped) start += Math.ceil(length / 4);
      }
    }
  }

  /** Takes the first of some changes that is valid and passes the test. False if there is none. */
  private async takeFirst(changes: readonly Rings[]): Promise<boolean> {
    for (const rings of changes) {
      await this.budget.breathe();
      if (this.budget.expired) return false;
      const valid = tryPolygon(rings);
      if (valid instanceof InputError) continue;
      const gallery = valid.withAxes(this.axes);
      // A solve that was interrupted inside the test may have misled it.
      const passes = (await this.holds(gallery)) && !this.budget.signal?.aborted;
      if (!passes) continue;
      this.gallery = gallery;
      return true;
    }
    return false;
  }
}

/**
 * Makes a gallery as small as it can while a test of yours stays true: it leaves out holes and vertices, and moves the rest to
 * small whole numbers. The result is a valid polygon that passes the test, also if it is stopped early.
 * @example
 * const needsThree = async (gallery: Polygon) => (await solve(gallery)).lowerBound >= 3;
 * const small = await shrinkGallery(generate("ortho", { vertices: 30, seed: 1 }), needsThree);
 * small.vertices.length <= 12; // true
 */
export async function shrinkGallery(
  gallery: Polygon,
  test: (gallery: Polygon) => boolean | Promise<boolean>,
  options: { readonly timeLimit?: number; readonly signal?: AbortSignal } = {},
): Promise<Polygon> {
  checkGallery(gallery);
  checkOptions(options, { timeLimit: { kind: "number", least: 0 }, signal: SIGNAL_SPEC });
  if (typeof test !== "function") refuseArgument("the test", "a function of a gallery", test);
  async function holds(one: Polygon): Promise<boolean> {
    const answer = await test(one);
    if (typeof answer !== "boolean")
      throw new InputError(`the test must give true or false, but gave ${kindOf(answer)}`);
    return answer;
  }
  return interruptible(options.signal, async (signal) => {
    const shrinker = new Shrinker(gallery, holds, new Budget(options.timeLimit, signal));
    if (!(await holds(gallery))) throw new InputError("the test is false for the gallery that is to be shrunk");
    await shrinker.shrink();
    return shrinker.gallery;
  });
}
