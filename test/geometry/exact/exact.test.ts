import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { intersection, pointAlong } from "../../../src/geometry/exact/constructions.js";
import { Line } from "../../../src/geometry/exact/line.js";
import { type Point, point, unfiltered } from "../../../src/geometry/exact/point.js";
import { comparePoints, distinctPoints, orientation } from "../../../src/geometry/exact/predicates.js";
import { Rational, rational, rationalOfDouble } from "../../../src/geometry/exact/rational.js";
import { simplestNear } from "../../../src/geometry/exact/simplest.js";

const runs = { seed: 1, numRuns: 1500 };

const plainOrientation = (a: Point, b: Point, c: Point) =>
  b.exactX
    .subtract(a.exactX)
    .multiply(c.exactY.subtract(a.exactY))
    .compare(b.exactY.subtract(a.exactY).multiply(c.exactX.subtract(a.exactX)));

/** Points of a tiny grid, so that many are collinear, then nudged, scaled and moved to where doubles fail. */
const awkwardPoints = (count: number) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.constantFrom("0", "0", "1e-16", "-1e-17", "1e-40")), {
        minLength: count,
        maxLength: count,
      }),
      fc.constantFrom("1", "1/3", "1/1024", "1e-160", "1e-320", "1e-400", "1e160", "1e400"),
      fc.constantFrom("0", "1/7", "1e8", "1e17"),
    )
    .map(([grid, scale, shift]) => {
      const place = (v: Rational) => v.add(rational(shift)).multiply(rational(scale));
      return grid.map(([x, y, nudge]) => point(place(rational(x).add(rational(nudge))), place(rational(y))));
    });

describe("rationals", () => {
  test.each([
    ["0.1", "1/10"],
    ["-6/4", "-3/2"],
    ["6/-4", "-3/2"],
    ["1.5e2", "150"],
    [".5", "1/2"],
    ["25E-2", "1/4"],
  ])("%s is %s", (text, value) => {
    expect(rational(text).toString()).toBe(value);
  });

  test.each(["", "four", "1/0", "1e999999999", "1..2", "NaN", "0x10"])("%j is refused", (text) => {
    expect(() => rational(text)).toThrow(/not a number|zero denominator|limit/);
  });

  test("toNumber rounds as the language's own parser does", () => {
    const decimal = fc
      .tuple(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.integer({ min: -300, max: 320 }))
      .map(([m, e]) => `${m}e${e}`);
    fc.assert(
      fc.property(decimal, (text) => rational(text).toNumber() === Number(text)),
      runs,
    );
  });

  test("a double survives the trip through its exact value", () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (v) => rationalOfDouble(v).toNumber() === v),
      runs,
    );
  });
});

test("the simplest fraction near a value has the smallest denominator that reaches it", () => {
  fc.assert(
    fc.property(fc.integer({ min: -2000, max: 2000 }), fc.nat(60), (middle, reach) => {
      const [value, radius] = [middle, reach].map((n) => new Rational(BigInt(n), 360n));
      const found = simplestNear(value, radius);
      let least = 1;
      while (Math.ceil(((middle - reach) * least) / 360) * 360 > (middle + reach) * least) least++;
      expect([found.subtract(value).abs().compare(radius) <= 0, Number(found.denominator)]).toEqual([true, least]);
    }),
    runs,
  );
});

describe("filtered predicates", () => {
  test("agree with plain rational arithmetic", () => {
    fc.assert(
      fc.property(awkwardPoints(3), ([a, b, c]) => {
        expect(orientation(a, b, c)).toBe(plainOrientation(a, b, c));
        expect(orientation(unfiltered(a), b, c)).toBe(plainOrientation(a, b, c));
        expect(comparePoints(a, b)).toBe(a.exactX.compare(b.exactX) || a.exactY.compare(b.exactY));
      }),
      runs,
    );
  });

  test("an intersection lies on both lines, within its stated error of its doubles", () => {
    fc.assert(
      fc.property(awkwardPoints(6), ([a, b, c, d, e, f]) => {
        const [first, second] = [new Line(a, b), new Line(c, d)];
        fc.pre(first.turn(second) !== 0);
        const p = intersection(first, second);
        const side = orientation(e, f, p);
        expect([plainOrientation(a, b, p), plainOrientation(c, d, p), side]).toEqual([0, 0, plainOrientation(e, f, p)]);
        if (!Number.isFinite(p.error)) return;
        for (const [near, exact] of [
          [p.x, p.exactX],
          [p.y, p.exactY],
        ] as const) {
          expect(rationalOfDouble(near).subtract(exact).abs().compare(rationalOfDouble(p.error))).toBeLessThanOrEqual(
            0,
          );
        }
      }),
      runs,
    );
  });

  test("points are distinct by value, in their first order", () => {
    const third = pointAlong(point(0, 0), point(1, 1), new Rational(1n, 3n));
    expect(distinctPoints([third, point(0, 0), point("1/3", "2/6")]).join()).toBe("(1/3, 1/3),(0, 0)");
  });
});
