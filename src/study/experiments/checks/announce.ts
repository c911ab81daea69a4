import { groupedBy } from "../../../support/grouped-by.js";
import { counted, listed, quoted } from "../../../support/messages.js";
import { inputInWords, partsOf } from "../inputs/inputs.js";
import { printable } from "../progress.js";
import { hasFailed, isUsersOwn, type Run } from "../run-record.js";

const MOST_SHOWN = 8;

/** The first of some runs that one solver failed in one way. */
function failureText([first, ...more]: readonly Run[]): string[] {
  const { solver, instance, seed, outcome, error, stack } = first;
  const others = more.length > 0 ? ` (and ${counted(more.length, "more run")})` : "";
  return `${quoted(solver)} on ${instance}, seed ${seed}${others}: ${outcome}: ${error}\n${stack ?? ""}`
    .trimEnd()
    .split("\n");
}

function isUnconfirmed(run: Run): boolean {
  return run.checked !== undefined && !hasFailed(run) && run.checked.length < (isUsersOwn(run) ? 2 : 1);
}

function warnOfUnknown(runs: readonly Run[]): void {
  const unknownOf = (run: Run): string | undefined =>
    Object.keys(run.inputs ?? {}).find((name) => partsOf(name).kind === "unknown");
  for (const [solver, [first]] of groupedBy(runs.filter(unknownOf), (run) => run.solver)) {
    const cause = `${quoted(solver)} uses ${inputInWords(unknownOf(first) as string)}`;
    const advice = "To keep them, call dependsOn(...files) in it, with the files that decide its result";
    console.warn(printable(`${cause}. agplab cannot follow that, so each experiment makes its runs again. ${advice}.`));
  }
}

/** Warns of the runs that failed, each kind with its reason and stack, and of those that are unchecked or cannot be kept. */
export function announce(runs: readonly Run[]): void {
  const failed = runs.filter(hasFailed);
  const kinds = [...groupedBy(failed, (run) => `${run.solver} ${run.outcome} ${run.stack}`).values()];
  if (failed.length > 0) {
    const lines = [
      `${failed.length} of ${counted(runs.length, "run")} failed. A failed run counts as unsolved.`,
      ...kinds.slice(0, MOST_SHOWN).flatMap(failureText),
      ...(kinds.length > MOST_SHOWN ? ["The others have their reasons in `error`."] : []),
    ];
    console.warn(lines.map(printable).join("\n"));
  }
  warnOfUnknown(runs);
  const doubtful = runs.filter(isUnconfirmed);
  const open = doubtful.map((run) => `${quoted(run.solver)} on ${run.instance}`);
  if (open.length > 0) {
    const mayLack = doubtful.some((run) => run.problem?.variant && isUsersOwn(run));
    const why = mayLack ? ", or lacked the option problem or that problem's formula" : "";
    const what = `The check of ${counted(open.length, "run")} did not end in time${why}, so these count on their solver's word`;
    console.warn(printable(`${what}: ${listed(open, 5)}. verify(galleryOf(run), solutionOf(run)) has no such limit.`));
  }
}
