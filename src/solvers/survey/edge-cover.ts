import { type CoverMatrix, coverMatrix } from "../../discrete/set-cover/matrix.js";
import type { Avp } from "../../geometry/arrangement/avp.js";
import type { Point } from "../../geometry/exact/point.js";
import type { SolverRun } from "../run.js";
import { seesBetweenEnds, type WallPart } from "./wall-parts.js";

/** The fewest guards such that one of them sees each part whole, as columns of a matrix whose rows are the parts. */
export interface EdgeCover {
  readonly candidates: readonly Point[];
  readonly matrix: CoverMatrix;
  readonly columns: readonly number[];
}

/**
 * Integer edge covering. The region that sees a part whole is bounded by windows of the part's ends, and a step into
 * more light never leaves it. So the dominant regions are among the light AVPs of all ends.
 */
export async function integerEdgeCover(run: SolverRun, parts: readonly WallPart[]): Promise<EdgeCover> {
  const avps = await run.avps(
    "light",
    parts.map((part) => part.from),
  );
  const partsSeenFrom = ({ point, seenBy }: Avp): Int32Array => {
    const guard = run.view(point);
    const ends = new Set(Array.from(seenBy, (row) => parts[row].from));
    return seenBy.filter((row) => ends.has(parts[row].to) && seesBetweenEnds(guard, parts[row]));
  };
  const matrix = await run.timeAsync("matrix", async () =>
    coverMatrix(await run.each(avps, partsSeenFrom), parts.length),
  );
  const { columns } = await run.minimumCover(matrix, { lowerBound: run.lowerBound });
  return { candidates: avps.map((avp) => avp.point), matrix, columns };
}
