// The search that `chromatic` and `conflict-free` share. Both want a guard of a unique colour for each of some faces.
//
// From above, a local search tries one colour fewer. From below, SAT refutes a number of colours. A refutation needs only the few
// faces of one crowded place, and the local search tells where that is, so faces become witnesses in the order of their hardness.
import { ColourSearch, Sat } from "../discrete/index.js";
import type { Avp } from "../geometry/arrangement/index.js";
import type { Point } from "../geometry/exact/index.js";
import type { Value } from "../problem/index.js";
import type { SolverRun } from "../solvers/kit.js";
import { ColourFormula, type Holds } from "./colour-formula.js";

/** A colouring problem on one gallery. A guard is an index into the model's positions. */
export interface ColouringTask {
  readonly faces: readonly Avp[];
  /** For each guard, the others that may not have its colour. */
  readonly conflicts?: readonly number[][];
  /** Where thousands of witnesses may be needed: the share by which their number grows with each model. */
  readonly witnessGrowth?: number;
  readonly encode: (formula: ColourFormula) => Encoding;
}

/** Colours by guard. */
type Colours = ReadonlyMap<number, number>;

/** How a problem is put into a formula. */
export interface Encoding {
  /** Demands that a face is served, given the guards that see it, sorted. */
  addFace(seers: readonly number[]): void;
  /** Adds clauses that a model breaks, if it is no answer. `addMissedFaces` says whether it has added any. */
  refine(holds: Holds, addMissedFaces: (colours: Colours) => boolean): void;
}

const FIRST_EFFORT = 5e7;
const WITNESSES_AT_A_TIME = 4;

/** The vertices, which are where guards may stand. */
export const positionsOf = (run: SolverRun): readonly Point[] => run.model.positions ?? [];

const seersOf = (face: Avp): number[] => Array.from(face.seenBy.toSorted());

export async function fewestColours(run: SolverRun, taskOf: (run: SolverRun) => Promise<ColouringTask>): Promise<void> {
  offerColours(run, firstColours(run));
  const task = await taskOf(run);
  const sets = task.faces.map((face) => face.seenBy);
  const options = { ...run.limits, conflicts: task.conflicts, random: run.random };
  const search = new ColourSearch(positionsOf(run).length, sets, options);
  let effort = FIRST_EFFORT;
  while (!run.isSolved) {
    const bound = Number(run.valueBound ?? 0);
    // The first answer has hundreds of colours, so jump to near the bound.
    const fewer = Math.min(Number(run.value) - 1, 2 * bound + 4);
    const colours = fewer > 0 ? await search.find(fewer, effort) : undefined;
    if (colours) offerColours(run, colours);
    else {
      await raiseBound(run, task, search, effort);
      effort *= 2;
    }
    await run.endRound();
  }
}

/** Refutes one number of colours after another, until one takes more than this effort. */
async function raiseBound(run: SolverRun, task: ColouringTask, search: ColourSearch, effort: number): Promise<void> {
  while (!run.isSolved) {
    const isDecided = await decide(run, task, search, effort);
    if (!isDecided) return;
    await run.endRound();
  }
}

/** Tries by SAT whether as many colours as the bound are enough, and offers the result. Returns false if it cannot tell. */
async function decide(run: SolverRun, task: ColouringTask, search: ColourSearch, effort: number): Promise<boolean> {
  const formula = new ColourFormula(new Sat(run.limits), Number(run.valueBound ?? 0));
  const encoding = task.encode(formula);
  const witnesses: Avp[] = [];
  const listOf = (colours: Colours): number[] => positionsOf(run).map((_, guard) => colours.get(guard) ?? -1);

  /** Hard faces come first, but more so if their seers are in the formula already: that keeps it to one place. */
  function urgencyOf(face: number): number {
    const { seenBy } = task.faces[face];
    const known = seenBy.reduce((count, guard) => count + Number(formula.candidates.has(guard)), 0);
    return search.hardness(face) * ((known + 1) / (seenBy.length + 1)) ** 2;
  }

  function addMissedFaces(colours: Colours): boolean {
    const missed = search.missedBy(listOf(colours)).map((face) => ({ face, urgency: urgencyOf(face) }));
    missed.sort((a, b) => b.urgency - a.urgency);
    const count = Math.max(WITNESSES_AT_A_TIME, Math.floor((task.witnessGrowth ?? 0) * witnesses.length));
    for (const { face } of missed.slice(0, witnesses.length === 0 ? 1 : count)) {
      witnesses.push(task.faces[face]);
      addWitness(formula, encoding, seersOf(task.faces[face]));
    }
    return missed.length > 0;
  }

  const { status, holds } = await formula.solve((model) => encoding.refine(model, addMissedFaces), effort);
  if (status === "satisfiable") offerColours(run, listOf(formula.coloursIn(holds)));
  if (status === "unsatisfiable") {
    const points = witnesses.map((face) => face.point);
    run.offerBound(formula.colourCount + 1, points);
  }
  return status !== "unknown";
}

function addWitness(formula: ColourFormula, encoding: Encoding, seers: readonly number[]): void {
  for (const guard of seers) formula.candidates.add(guard);
  encoding.addFace(seers);
}

/** The formula which says that fewer than `bound` colours serve the witnesses. It is solved, to find the clauses that it needs. */
export async function fewerColours(
  run: SolverRun,
  task: ColouringTask,
  bound: Value,
  witnesses: readonly Point[],
): Promise<Sat> {
  const formula = new ColourFormula(new Sat(run.limits), Math.max(0, Math.ceil(Number(bound)) - 1));
  const encoding = task.encode(formula);
  // A point where views only touch needs no unique colour, so a witness counts only if a face has the same seers.
  const faces = new Set(task.faces.map((face) => seersOf(face).join()));
  for (const witness of witnesses) {
    const seers = run.seers(witness).sort((a, b) => a - b);
    if (faces.has(seers.join())) addWitness(formula, encoding, seers);
  }
  await formula.solve((holds) => encoding.refine(holds, () => false));
  return formula.sat;
}

/** A guard at a corner of each triangle, each with a colour of its own. */
function firstColours(run: SolverRun): number[] {
  const guardAt = new Map(positionsOf(run).map((position, guard) => [String(position), guard]));
  const colours = positionsOf(run).map(() => -1);
  let used = 0;
  for (const triangle of run.gallery.triangles) {
    const corners = triangle.map((corner) => guardAt.get(String(corner)) as number);
    if (corners.every((guard) => colours[guard] < 0)) colours[corners[0]] = used++;
  }
  return colours;
}

/** Offers the positions that have a colour. */
function offerColours(run: SolverRun, colours: readonly number[]): void {
  const guards = positionsOf(run).filter((_, guard) => colours[guard] >= 0);
  run.offerGuards(guards, { colours: colours.filter((colour) => colour >= 0) });
}
