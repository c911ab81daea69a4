/** The point (x / w, y / w) as [x, y, w], with w > 0. */
export type Point = readonly [bigint, bigint, bigint];
/** The line ax + by + c = 0 as [a, b, c]. The sum is positive on its left, which is the side that it keeps. */
export type Line = readonly [bigint, bigint, bigint];

/** A closed convex polygon, anticlockwise: each corner with the line of the side that leaves it. It may be a segment. */
export type Shape = readonly { readonly corner: Point; readonly line: Line }[];

/** Positive if the point is left of the line, 0 if it is on it, and negative if it is right of it. */
export function side(line: Line, point: Point): bigint {
  return line[0] * point[0] + line[1] * point[1] + line[2] * point[2];
}

/** The line from one point through another. */
export function through(p: Point, q: Point): Line {
  return [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
}

/** Where two lines cross. It is the same formula, with points and lines exchanged. */
function meet(first: Line, second: Line): Point {
  const [x, y, w] = through(first, second);
  return w > 0n ? [x, y, w] : [-x, -y, -w];
}

export function shapeOf(corners: readonly Point[]): Shape {
  return corners.map((corner, i) => ({ corner, line: through(corner, corners[(i + 1) % corners.length]) }));
}

/** The closed parts of a shape to the left and to the right of a line. A shape that the line does not cut stays whole. */
export function split(shape: Shape, line: Line): { left?: Shape; right?: Shape } {
  const sides = shape.map(({ corner }) => side(line, corner));
  if (sides.every((value) => value >= 0n)) return { left: shape };
  if (sides.every((value) => value <= 0n)) return { right: shape };
  const part = (sign: bigint): Shape =>
    shape.flatMap((edge, i) => {
      const here = sign * sides[i];
      const next = sign * sides[(i + 1) % shape.length];
      if (here > 0n) return next < 0n ? [edge, { corner: meet(edge.line, line), line }] : [edge];
      if (here === 0n) return [next < 0n ? { corner: edge.corner, line } : edge];
      return next > 0n ? [{ corner: meet(edge.line, line), line: edge.line }] : [];
    });
  return { left: part(1n), right: part(-1n) };
}

/** A point between two others, which gives them these weights in homogeneous coordinates. */
export function mix(p: Point, ofP: bigint, q: Point, ofQ: bigint): Point {
  return [p[0] * ofP + q[0] * ofQ, p[1] * ofP + q[1] * ofQ, p[2] * ofP + q[2] * ofQ];
}

/** The sign of a / b - c / d, for positive b and d. */
export function compareFractions(a: bigint, b: bigint, c: bigint, d: bigint): number {
  const difference = a * d - c * b;
  return difference < 0n ? -1 : Number(difference > 0n);
}

function gcd(first: bigint, second: bigint): bigint {
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

/** Equal points have equal lowest terms. */
export function lowestTerms([x, y, w]: Point): Point {
  const common = gcd(gcd(w, x), y);
  return [x / common, y / common, w / common];
}

/** A point for a message: exact if that is short, and else cut off after nine decimals. */
export function named([x, y, w]: Point): string {
  const coordinate = (value: bigint): string => {
    const common = gcd(value, w);
    const exact = w === common ? `${value / w}` : `${value / common}/${w / common}`;
    if (exact.length <= 24) return exact;
    const digits = `${((value < 0n ? -value : value) * 10n ** 9n) / w}`.padStart(10, "0");
    return `${value < 0n ? "-" : ""}${digits.slice(0, -9)}.${digits.slice(-9)}…`;
  };
  return `(${coordinate(x)}, ${coordinate(y)})`;
}
