import { isDefinedSolver } from "../../solvers/defined-solver.js";
import type { SolveOptions } from "../../solvers/options.js";
import { isRecord, kindOf } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { at, quoted } from "../../support/messages.js";
import type { Random } from "../../support/random.js";
import type { SolverEntry, SolverWithParameters } from "../experiments/options.js";
import { isParameterValue, type ParameterValue } from "../experiments/parameters.js";

const MOST_SWEPT = 10_000;

/**
 * For each parameter, its choices: a list of names, numbers, switches or named functions, or any values by name.
 * @example
 * const space: Space = { update: ["dark-walls", darkInterior], witnesses: { few: singleVertex, many: allVertices } };
 * Object.keys(sweep(space)).length; // 4
 */
export type Space = Readonly<Record<string, readonly unknown[] | Readonly<Record<string, unknown>>>>;

/**
 * One choice for each parameter of a space.
 * @example
 * const space = { step: [2, 3] };
 * const stepOf = ({ step }: Choices<typeof space>) => step;
 */
export type Choices<S extends Space> = {
  readonly [Name in keyof S]: S[Name] extends readonly (infer Value)[] ? Value : S[Name][keyof S[Name]];
};

/** The options that the choices are added to, or a function that makes a solver from them. */
export type SolverMaker<S extends Space> = SolveOptions | ((choices: Choices<S>) => SolverEntry);

interface Choice {
  /** What tables show. */
  readonly name: ParameterValue;
  readonly value: unknown;
}

/** For each parameter of a grid, the position of a choice. */
export type Candidate = readonly number[];

function namedChoice(value: unknown): Choice {
  if (isParameterValue(value)) return { name: value, value };
  if ((typeof value === "function" || isDefinedSolver(value)) && value.name) return { name: value.name, value };
  throw new InputError(`${kindOf(value)} has no name to show in a table: give the choices as { name: choice }`);
}

function choicesOf(given: Space[string]): Choice[] {
  if (!Array.isArray(given) && !isRecord(given)) {
    throw new InputError(`expected a list of choices, but got ${kindOf(given)}`);
  }
  const choices = Array.isArray(given)
    ? given.map(namedChoice)
    : Object.entries(given).map(([name, value]) => ({ name, value }));
  if (choices.length === 0) throw new InputError("it has no choices");
  const names = choices.map(({ name }) => String(name));
  if (new Set(names).size < names.length) {
    const repeated = names.find((name, i) => names.indexOf(name) < i) as string;
    throw new InputError(`two choices are named ${quoted(repeated)}: leave one out, or give them as { name: choice }`);
  }
  return choices;
}

/** All candidates of a space, and the solver that each stands for. */
export class Grid<S extends Space = Space> {
  readonly parameters: readonly string[];
  private readonly choices: readonly Choice[][];
  private readonly maker: SolverMaker<S>;

  constructor(space: S, maker: SolverMaker<S>) {
    if (!isRecord(space) || Object.keys(space).length === 0) {
      throw new InputError('a space lists choices by parameter, as in { update: ["dark-walls", "dark-interior"] }');
    }
    if (typeof maker !== "function" && !isRecord(maker as unknown)) {
      throw new InputError(`the solver must be options of solve or a function of the choices, but is ${kindOf(maker)}`);
    }
    this.parameters = Object.keys(space);
    this.choices = this.parameters.map((name) => at(`the parameter ${quoted(name)}`, () => choicesOf(space[name])));
    this.maker = maker;
  }

  get size(): number {
    return this.choices.reduce((size, choices) => size * choices.length, 1);
  }

  /** The first choice of each parameter. */
  get baseline(): Candidate {
    return this.choices.map(() => 0);
  }

  /** The baseline comes first, and the last parameter changes fastest. */
  all(): Candidate[] {
    let candidates: Candidate[] = [[]];
    for (const choices of this.choices) {
      candidates = candidates.flatMap((start) => choices.map((_, choice) => [...start, choice]));
    }
    return candidates;
  }

  /** So many different candidates, the baseline among them; or all, if there are no more. */
  sample(count: number, random: Random): Candidate[] {
    if (this.size <= count) return this.all();
    const drawn = new Map([[String(this.baseline), this.baseline]]);
    while (drawn.size < count) {
      const candidate = this.choices.map((choices) => Math.floor(random() * choices.length));
      drawn.set(String(candidate), candidate);
    }
    return [...drawn.values()];
  }

  /** Those that differ from a candidate in one parameter. */
  neighbours(candidate: Candidate): Candidate[] {
    return this.choices.flatMap((choices, parameter) =>
      [...choices.keys()]
        .filter((choice) => choice !== candidate[parameter])
        .map((choice) => candidate.with(parameter, choice)),
    );
  }

  /** The names of a candidate's choices, by parameter. */
  namesOf(candidate: Candidate): Record<string, ParameterValue> {
    return Object.fromEntries(this.parameters.map((name, i) => [name, this.choices[i][candidate[i]].name]));
  }

  /** Such as "dark-walls, step=2". No two candidates share a label, since a name with a comma is quoted. */
  labelOf(candidate: Candidate): string {
    const part = ([parameter, name]: [string, ParameterValue]): string => {
      if (typeof name !== "string") return `${parameter}=${name}`;
      return /[,="]/.test(name) ? JSON.stringify(name) : name;
    };
    return Object.entries(this.namesOf(candidate)).map(part).join(", ");
  }

  solverOf(candidate: Candidate): SolverEntry {
    const { maker } = this;
    const values = Object.fromEntries(this.parameters.map((name, i) => [name, this.choices[i][candidate[i]].value]));
    if (typeof maker === "function") return maker(values as Choices<S>);
    return { ...(isDefinedSolver(maker) ? { solver: maker } : maker), ...values };
  }

  /** Some candidates as the `solvers` of an experiment. */
  solversOf(candidates: readonly Candidate[]): Record<string, SolverWithParameters> {
    const entryOf = (candidate: Candidate): SolverWithParameters => {
      const solver = this.solverOf(candidate);
      const parameters = this.namesOf(candidate);
      if (typeof solver === "function" || isDefinedSolver(solver)) return { solver, parameters };
      if (isRecord(solver as unknown)) return { ...solver, parameters };
      throw new InputError(`the function of the choices must return a solver, but returned ${kindOf(solver)}`);
    };
    return Object.fromEntries(candidates.map((candidate) => [this.labelOf(candidate), entryOf(candidate)]));
  }
}

/**
 * A solver for each combination of choices, for `experiment`. Each parameter becomes a column of the runs. The choices are
 * added to the options in `solver`, or `solver` is a function that makes a solver from them.
 * @example
 * const solvers = sweep({ step: [1, 2, 4] }, ({ step }) => ({
 *   witnesses: (gallery) => gallery.vertices.filter((_, i) => i % step === 0),
 * }));
 * const runs = await experiment({ instances: comb(3), solvers, warmUp: 0 });
 * runTable(runs).array("step"); // [1, 2, 4]
 */
export function sweep<const S extends Space>(
  space: S,
  solver: SolverMaker<S> = {},
): Record<string, SolverWithParameters> {
  const grid = new Grid(space, solver);
  if (grid.size > MOST_SWEPT) {
    throw new InputError(
      `this space has ${grid.size} combinations, and a sweep takes ${MOST_SWEPT}: search it with tune`,
    );
  }
  return grid.solversOf(grid.all());
}
