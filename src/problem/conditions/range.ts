import { inUnitsOf } from "../../geometry/floor/scale.js";
import { boxOf } from "../../geometry/polygon/doubles.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { Length } from "../../support/lengths.js";
import type { Condition } from "./condition.js";

/** It is no `Limit`: the model itself knows the circle, which bounds every walk through the triangles. */
export const range: Condition<number, Length> = {
  spec: { kind: "length", mayBeInfinite: true, description: "a guard covers nothing farther away" },
  field: { label: "Range", placeholder: "unlimited" },
  inWords: (radius) => `the range is ${radius}`,
  stated: (radius, rooms) => (radius === Number.POSITIVE_INFINITY ? undefined : inUnitsOf(rooms, radius)),
};

/** Whether a range reaches from any point of a room to any other, with room to spare for rounding. */
export function spans(radius: number, { outline, axes }: Polygon): boolean {
  if (axes === "lon-lat") return false;
  const { left, bottom, right, top } = boxOf(outline);
  const reach = radius * (1 - 2 ** -40) - 2 ** -40 * Math.max(-left, right, -bottom, top);
  if (Math.hypot(right - left, top - bottom) <= reach) return true;
  if (Math.max(right - left, top - bottom) > reach) return false;
  return outline.every((a) => outline.every((b) => (a.x - b.x) ** 2 + (a.y - b.y) ** 2 <= reach * reach));
}
