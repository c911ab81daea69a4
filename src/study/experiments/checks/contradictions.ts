import { mayBeSame } from "../../../problem/value.js";
import { isBetterValue } from "../../../problem/variant.js";
import { groupedBy } from "../../../support/grouped-by.js";
import { quoted } from "../../../support/messages.js";
import { problemName } from "../problem-name.js";
import { hasFailed, isUsersOwn, NO_ANSWER, type Run } from "../run-record.js";
import type { Part } from "./check-claim.js";

const NO_DETAILS = { share: undefined, shareBound: undefined, value: undefined, valueBound: undefined };

/** What was checked is believed first, and then what one of our solvers says. */
function credit(run: Run, part: Part): number {
  if (run.checked?.includes(part)) return 2;
  return isUsersOwn(run) ? 0 : 1;
}

/** With `mostGuards`, the guards need not cover, and their number then bounds nothing. */
export function isFullAnswer({
  share,
  shareBound,
}: {
  readonly share?: number | null;
  readonly shareBound?: number | null;
}): boolean {
  return shareBound == null || share === 1;
}

/** In words, if the guards of one run do what the bound of another says that none can. */
function conflict(bound: Run, cover: Run): [bound: string, cover: string] | undefined {
  const variant = cover.problem?.variant;
  if (variant) {
    const [value, limit] = [Number(cover.value), Number(bound.valueBound)];
    const isBeaten = isBetterValue(variant, value, limit) && !mayBeSame(value, limit);
    return isBeaten ? [`a bound of ${limit}`, `a value of ${value}`] : undefined;
  }
  if (isFullAnswer(cover) && Number(bound.lowerBound) > Number(cover.upperBound)) {
    return [`a lower bound of ${bound.lowerBound}`, `a cover of ${cover.upperBound}`];
  }
  const isExceeded = Number(cover.share) > Number(bound.shareBound);
  return isExceeded ? [`a bound of ${bound.shareBound} on the share`, `a share of ${cover.share}`] : undefined;
}

/** Why a run cannot be right, if one that is as credible says otherwise. */
function objectionTo(run: Run, others: readonly Run[]): string | undefined {
  const objection = (own: string, { solver, seed }: Run, theirs: string): string =>
    `it claims ${own}, but ${quoted(solver)} with seed ${seed} has ${theirs}`;
  for (const other of others) {
    const onBound = conflict(run, other);
    if (onBound && credit(other, "cover") >= credit(run, "bound")) return objection(onBound[0], other, onBound[1]);
    const onCover = conflict(other, run);
    if (onCover && credit(other, "bound") >= credit(run, "cover")) return objection(onCover[1], other, onCover[0]);
  }
  return undefined;
}

/**
 * The same runs, held against the others on their instance and problem. Where a lower bound is above another run's cover,
 * the less credible of the two becomes `invalid`, or else both. Their records in the store stay as they are.
 */
export function heldAgainstEachOther(runs: readonly Run[]): Run[] {
  const questionOf = (run: Run): string => `${run.keys.instance} ${problemName(run.problem ?? {})}`;
  const answered = runs.filter((run) => !hasFailed(run));
  const rivals = groupedBy(answered, questionOf);
  return runs.map((run) => {
    const error = hasFailed(run) ? undefined : objectionTo(run, rivals.get(questionOf(run)) ?? []);
    return error ? { ...run, ...NO_ANSWER, ...NO_DETAILS, outcome: "invalid", error } : run;
  });
}
