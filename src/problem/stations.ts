import type { Point } from "../geometry/exact/point.js";
import { samePoint } from "../geometry/exact/predicates.js";
import { placeName } from "../geometry/polygon/faults.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { type Candidates, fixedCandidates, lightCandidates, type Workshop } from "./candidates.js";

/** Where guards may stand. */
export interface Stations {
  /** Whether that is every point of the floor. */
  readonly isAnywhere: boolean;
  /** All allowed points, if they are finitely many. */
  readonly points?: readonly Point[];
  /** Why a guard may not stand there, as a sentence; nothing if it may. */
  fault(guard: Point): string | undefined;
  /** The allowed places that are worth trying. The list is complete: lower bounds rest on that. */
  candidates(workshop: Workshop): Candidates;
}

function faultIfOutside(gallery: Polygon, guard: Point): string | undefined {
  return gallery.contains(guard) ? undefined : `the guard ${placeName(guard)} lies outside the polygon`;
}

export function anywhere(gallery: Polygon): Stations {
  return {
    isAnywhere: true,
    fault: (guard) => faultIfOutside(gallery, guard),
    candidates: (workshop) => lightCandidates(workshop),
  };
}

/** `noun` completes "the guard is not". */
export function atPoints(gallery: Polygon, points: readonly Point[], noun: string): Stations {
  let places: Set<string> | undefined;
  const isAllowed = (guard: Point): boolean => {
    places ??= new Set(points.map(String));
    return places.has(String(guard));
  };
  return {
    isAnywhere: false,
    points,
    fault: (guard) =>
      faultIfOutside(gallery, guard) ?? (isAllowed(guard) ? undefined : `the guard ${placeName(guard)} is not ${noun}`),
    candidates: (workshop) => fixedCandidates(workshop, points),
  };
}

export function atVertices(gallery: Polygon): Stations {
  return atPoints(gallery, [...new Set(gallery.vertices)], "a vertex");
}

/** The allowed point's own object, which geometry knows by identity and so decides quickly. */
export function ownPoint({ points }: Stations, guard: Point): Point {
  if (!points || points.includes(guard)) return guard;
  return points.find((one) => samePoint(one, guard)) ?? guard;
}
