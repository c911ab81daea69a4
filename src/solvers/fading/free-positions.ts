import { midpoint } from "../../geometry/exact/constructions.js";
import { type Point, pointOfDoubles } from "../../geometry/exact/point.js";
import { distinctPoints } from "../../geometry/exact/predicates.js";
import { interiorPoint } from "../../geometry/polygon/interior-point.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import { InputError } from "../../support/input-error.js";
import type { Light } from "./darkest.js";
import { apart } from "./falloff.js";
import type { Scene } from "./illumination.js";
import { loadAt } from "./loads.js";

const MOST_POSITIONS = 20_000;
/** A new position must promise to be this much better than those in use. */
const LEAST_LOAD = 1.01;
const MOVES_A_LIGHT = 6;

/** The vertices, and the corners that come from halving the triangles until light reaches across each. */
export function firstPositions({ run: { gallery }, falloff }: Scene): Point[] {
  const { radius = Number.POSITIVE_INFINITY } = falloff.fading;
  const positions = [...gallery.vertices];
  const open = gallery.triangles;
  for (let corners = open.pop(); corners; corners = open.pop()) {
    const places = corners.map((corner) => falloff.place(corner));
    const lengths = places.map((place, i) => apart(place, places[(i + 1) % 3]));
    const from = lengths.indexOf(Math.max(...lengths));
    if (lengths[from] < 1.5 * radius) continue;
    const half = midpoint({ from: corners[from], to: corners[(from + 1) % 3] });
    positions.push(half);
    if (positions.length > gallery.vertices.length + MOST_POSITIONS)
      throw new InputError(
        `the radius ${radius} is too small for this gallery: it takes over ${MOST_POSITIONS} positions`,
      );
    open.push(corners.with(from, half), corners.with((from + 1) % 3, half));
  }
  return distinctPoints(positions);
}

/** Points in random directions from a light, up to as far away as its nearest witness. */
function movesOf({ run }: Scene, light: Light, witnesses: readonly Light[]): Point[] {
  const reach = witnesses.reduce((least, witness) => Math.min(least, apart(light, witness)), Number.MAX_VALUE);
  const { x, y } = light.view.origin;
  return Array.from({ length: MOVES_A_LIGHT }, () =>
    pointOfDoubles(x + reach * (run.random() - 0.5), y + reach * (run.random() - 0.5)),
  );
}

/** A guess at positions where a light would pay, the most promising first: on witnesses, in triangles, beside lights. */
export async function betterPositions(
  scene: Scene,
  lights: readonly Light[],
  witnesses: readonly Light[],
): Promise<Point[]> {
  const { run, falloff } = scene;
  const index = new PointIndex(
    run.gallery.mesh,
    witnesses.map(({ view }) => view.origin),
  );
  const tries = [
    ...witnesses.map(({ view }) => pointOfDoubles(view.origin.x, view.origin.y)),
    ...run.gallery.triangles.map(interiorPoint),
    ...lights.flatMap((light) => movesOf(scene, light, witnesses)),
  ];
  const loads = await run.each(
    tries.filter((point) => run.gallery.contains(point)),
    (point) => ({ point, load: loadAt(falloff, point, index.seenBy(run.view(point)), witnesses) }),
  );
  return loads
    .filter(({ load }) => load > LEAST_LOAD)
    .sort((a, b) => b.load - a.load)
    .map(({ point }) => point);
}
