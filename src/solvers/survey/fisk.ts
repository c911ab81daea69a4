import { nextHalf, previousHalf } from "../../geometry/polygon/half-edges.js";
import type { Mesh } from "../../geometry/polygon/mesh.js";
import { singleVertex } from "../../strategies/initial-witnesses.js";
import { InputError } from "../../support/input-error.js";
import type { SolverRun } from "../run.js";

/** Colours the corners 0, 1 and 2 so that each triangle has all three. Without holes the triangles form a tree. */
function threeColouring({ corner, twin, points }: Mesh): Int8Array {
  const colour = new Int8Array(points.length).fill(-1);
  for (let root = 0; root < corner.length; root += 3) {
    if (colour[corner[root]] >= 0) continue;
    const exits = [root, root + 1, root + 2];
    for (const half of exits) colour[corner[half]] = half - root;
    for (const exit of exits) {
      const entry = twin[exit];
      if (entry < 0) continue;
      colour[corner[previousHalf(entry)]] = 3 - colour[corner[entry]] - colour[corner[exit]];
      exits.push(nextHalf(entry), previousHalf(entry));
    }
  }
  return colour;
}

/** Fisk's proof of the art gallery theorem (survey section 2.2): the vertices of the rarest colour, at most n/3. */
export async function fisk(run: SolverRun): Promise<void> {
  const { gallery } = run;
  if (gallery.holes.length > 0)
    throw new InputError(
      "the solver fisk needs a gallery without holes, whose triangles can be 3-coloured; try greedy",
    );
  const colour = threeColouring(gallery.mesh);
  for (const one of [0, 1, 2]) run.best.offerCover([...new Set(gallery.vertices.filter((_, i) => colour[i] === one))]);
  run.best.offerBound(1, singleVertex(gallery));
  await run.endRound(run.best.guards, singleVertex(gallery), gallery.vertices);
}
