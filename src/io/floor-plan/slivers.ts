import type { Rings } from "../../geometry/floor/overlay.js";
import type { Page } from "../../geometry/floor/page.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import type { Note } from "./shapes.js";

export interface SliverOptions {
  /** Leave out the slivers. Those that stay each need a guard. */
  readonly dropSlivers?: boolean;
  /**
   * A room is a sliver if its mean width, twice its area over its perimeter, is below this. By default 1/1000 of the plan's
   * longer side. In metres for longitude and latitude.
   */
  readonly sliverWidth?: number;
}

/** What is narrower than this share of the plan does not show in a picture of it. */
export const UNSEEN = 1 / 1000;

/** Area and perimeter on the page, in doubles. */
export function measure(rings: Rings, page: Page): { area: number; perimeter: number } {
  let twice = 0;
  let perimeter = 0;
  for (const ring of rings) {
    const spots = ring.map((p) => page.place(p));
    const [x0, y0] = spots[0];
    spots.forEach(([x, y], i) => {
      const [toX, toY] = spots[(i + 1) % spots.length];
      twice += (x - x0) * (toY - y0) - (y - y0) * (toX - x0);
      perimeter += Math.hypot(toX - x, toY - y);
    });
  }
  return { area: Math.abs(twice) / 2, perimeter };
}

function rough(value: number): string {
  return String(Number(value.toPrecision(3)));
}

/** Reports the slivers among some faces, and parts them from the others. */
export function findSlivers(faces: readonly Rings[], page: Page, options: SliverOptions, note: Note): Set<Rings> {
  const limit = options.sliverWidth
    ? options.sliverWidth / page.unitLength
    : UNSEEN * Math.max(page.width, page.height);
  const widthOf = (face: Rings): number => {
    const { area, perimeter } = measure(face, page);
    return (2 * area) / perimeter || 0;
  };
  const slivers = new Set(faces.length > 1 ? faces.filter((face) => widthOf(face) < limit) : []);
  const what = `${counted(slivers.size, "sliver")} thinner than ${rough(limit * page.unitLength)}${page.unitName}`;
  if (options.dropSlivers && slivers.size === faces.length)
    throw new InputError(`nothing is left after dropping ${what}`);
  if (slivers.size > 0) {
    note(
      options.dropSlivers
        ? `dropped ${what}`
        : `the floor has ${what}, which must be guarded too. --drop-slivers leaves them out`,
    );
  }
  return slivers;
}
