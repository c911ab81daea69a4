import { dequal } from "dequal";
import inspect from "object-inspect";
import { darkRegions } from "../../geometry/arrangement/dark-regions.js";
import { Point, type PointLike, toPoint } from "../../geometry/exact/point.js";
import { Rational } from "../../geometry/exact/rational.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { show } from "../../notebook/show.js";
import type { Figure } from "../../study/plots/figure.js";
import { plotGallery } from "../../study/plots/gallery/plot-gallery.js";
import { isList } from "../../support/arguments.js";
import { counted } from "../../support/messages.js";
import { checkOptions } from "../../support/option-spec.js";
import { plotSketch } from "./plot-sketch.js";

/** A picture is made only when its check fails. */
type Picture = () => Figure;

function fail(message: string, picture?: Picture): never {
  if (picture) show(picture());
  // The place in the check's code would not help a student, so the error has none.
  throw Object.defineProperty(new Error(message), "stack", { value: `✗ ${message}`, writable: false });
}

function that(condition: boolean, message: string, picture?: Picture): void {
  // Only true will do: a promise or a list that was returned by mistake must not pass.
  if (condition !== true) fail(message, picture);
}

/** A value as a student would write it. */
function written(value: unknown): string {
  if (value instanceof Point || value instanceof Rational) return value.toString();
  if (!isList(value)) return inspect(value, { maxStringLength: 80 });
  const items = Array.from(value).slice(0, 24).map(written);
  return `[${items.join(", ")}${value.length > items.length ? `, … ${value.length} in all` : ""}]`;
}

function isEqual(actual: unknown, expected: unknown, tolerance: number): boolean {
  if (isList(expected)) {
    const isEqualAt = (item: unknown, i: number): boolean => isEqual((actual as unknown[])[i], item, tolerance);
    return isList(actual) && actual.length === expected.length && Array.from(expected).every(isEqualAt);
  }
  if (expected instanceof Point || expected instanceof Rational) {
    return actual instanceof expected.constructor && String(actual) === String(expected);
  }
  if (typeof expected === "object" && expected !== null) return dequal(actual, expected);
  if (actual === expected || Object.is(actual, expected)) return true;
  if (typeof actual !== "number" || typeof expected !== "number" || !Number.isFinite(expected)) return false;
  return Math.abs(actual - expected) <= tolerance * Math.abs(expected);
}

function comparison(tolerance: number): (actual: unknown, expected: unknown, what: string, picture?: Picture) => void {
  return (actual, expected, what, picture) => {
    if (isEqual(actual, expected, tolerance)) return;
    fail(`${what}: expected ${written(expected)}, but got ${written(actual)}.`, picture);
  };
}

function points(gallery: Polygon, list: readonly PointLike[], noun: string): Point[] {
  if (!Array.isArray(list)) fail(`Expected a list of points, such as [[1, 2], ["7/2", 4]], but got ${written(list)}.`);
  if (list.length === 0) fail(`There is no ${noun} yet.`);
  return Array.from(list, (item) => {
    let exact: Point;
    try {
      exact = toPoint(item);
    } catch {
      fail(`The ${noun} ${written(item)} is not a point. Write one as [1, 2] or ["7/2", 4].`);
    }
    if (gallery.contains(exact)) return exact;
    const layer = { name: `${noun} outside`, points: [exact] };
    return fail(`The ${noun} at ${exact} is outside the gallery.`, () => plotSketch(gallery, [layer], { grid: true }));
  });
}

function guards(gallery: Polygon, list: readonly PointLike[], options: { readonly atMost?: number } = {}): void {
  checkOptions(options, { atMost: { kind: "number", least: 0 } });
  const { atMost = Number.POSITIVE_INFINITY } = options;
  const placed = points(gallery, list, "guard");
  const dark = darkRegions(gallery, placed).sort((a, b) => b.area - a.area);
  const picture = (): Figure => plotGallery(gallery, { guards: placed }, { views: true, dark: true });
  if (dark.length > 0) {
    const share = (100 * dark.reduce((sum, region) => sum + region.area, 0)) / gallery.area;
    const size = `${counted(dark.length, "dark region")}, ${Number(share.toPrecision(2))}% of the floor`;
    fail(`No guard sees the point ${dark[0].point}. That leaves ${size}.`, () =>
      withSpot(picture(), gallery, dark[0].point),
    );
  }
  if (placed.length <= atMost) return;
  fail(`These ${placed.length} guards see everything, but the task allows at most ${atMost}.`, picture);
}

/** Rings the unseen point, since its region may be too thin to see. */
function withSpot(figure: Figure, gallery: Polygon, spot: Point): Figure {
  const trace = plotSketch(gallery, [{ name: "unseen", points: [spot] }]).data.at(-1);
  const marker = { symbol: "circle-open", size: 26, color: "#d55e00", line: { width: 3 } };
  return { ...figure, data: [...figure.data, { ...trace, marker }] };
}

// The marks @__PURE__ let a bundler leave this out of a page that does not use it, and plotly.js with it.
/**
 * Checks for an assignment. One that fails shows its picture, if it has one, and throws its message.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * check.guards(room, [[0, 0]], { atMost: 1 });
 * check.equal(room.reflexVertices, [point(1, 1)], "The reflex vertices");
 * check.passed("One guard sees it all.");
 */
export const check = /* @__PURE__ */ Object.freeze({
  /** Fails with the message unless the condition is `true`. */
  that,
  /** Compares numbers, exact points, and lists of them. `what` names the value in the message. */
  equal: /* @__PURE__ */ comparison(0),
  /** Like `equal`, but numbers need to agree only to six digits. */
  close: /* @__PURE__ */ comparison(1e-6),
  /** Fails unless this is a list of points in the gallery, and not an empty one. Returns them as exact points. */
  points,
  /** Fails unless the guards see the whole gallery, and shows a spot that they miss. */
  guards,
  /** Tells the student that the cell has passed. It earns nothing: a cell passes by not throwing. */
  passed: (message: string = "Correct."): void => console.log("✓ %s", message),
});
