import type { Avp } from "../../arrangement/avp.js";
import { type CoverMatrix, coverMatrix } from "../../set-cover/matrix.js";
import type { View } from "../../visibility/view.js";
import type { Candidates } from "../candidates.js";
import type { Run } from "../run.js";
import type { WitnessPool } from "./witness-pool.js";

/** Some witnesses as rows. The first columns are guards that already stand somewhere, and the rest are candidates. */
export interface CoverProblem {
  readonly witnesses: readonly number[];
  readonly guards: readonly View[];
  readonly avps: readonly Avp[];
  readonly matrix: CoverMatrix;
  /** The columns of the guards. */
  readonly initial: number[];
}

export function coverProblem(
  run: Run,
  pool: WitnessPool,
  candidates: Candidates,
  witnesses: readonly number[],
  guards: readonly View[],
): CoverProblem {
  const avps = candidates(witnesses.map((witness) => pool.viewOf(witness)));
  return run.time("matrix", () => {
    const rowOf = new Int32Array(pool.size).fill(-1);
    witnesses.forEach((witness, row) => {
      rowOf[witness] = row;
    });
    const columns: ArrayLike<number>[] = guards.map((guard) =>
      pool
        .seenBy(guard)
        .map((witness) => rowOf[witness])
        .filter((row) => row >= 0),
    );
    for (const avp of avps) columns.push(avp.seenBy);
    return { witnesses, guards, avps, matrix: coverMatrix(columns, witnesses.length), initial: [...guards.keys()] };
  });
}
