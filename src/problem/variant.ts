import { PathLength } from "../geometry/exact/path-length.js";
import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import { placeName } from "../geometry/polygon/faults.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { listArgument, objectArgument } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";
import { checkOptions, type OptionSpecs } from "../support/option-spec.js";
import { asStored, dataFault, type GuardData } from "./guard-data.js";
import { compareValues, type Value, valueArgument } from "./value.js";

/**
 * The guards that a problem is asked about. They are distinct, stand where they may, and see the whole floor.
 * @example
 * const assess = ({ guards }: GuardedGallery) => ({ value: guards.length });
 */
export interface GuardedGallery extends Pick<GuardData, "colours" | "data"> {
  readonly gallery: Polygon;
  readonly guards: readonly Point[];
}

/**
 * What a problem says of some guards.
 * @example
 * const worth: Worth = { value: 4, faults: ["two guards share a wall"] };
 */
export interface Worth {
  readonly value: Value;
  /** Why they are not acceptable, one sentence for each reason. */
  readonly faults?: readonly string[];
  /** Lines that drawings show with the guards, such as the path between the closest two. */
  readonly paths?: readonly (readonly PointLike[])[];
}

/** The part of a defined problem that says what is asked. */
export interface ProblemRules {
  readonly kind: "agplab-problem";
  readonly name: string;
  /** Which value is sought. */
  readonly goal: "least" | "greatest";
  /** What the value is, in a word or two, such as "colours". */
  readonly measure: string;
  /** Where guards may stand; at vertices unless given. */
  readonly guards?: "vertex" | "point";
  /** Whether guards that cover are acceptable, and what they are worth. */
  readonly assess: (cover: GuardedGallery) => Worth;
}

/** How a solution states a defined problem. That is enough to draw and tabulate it; a check needs the definition. */
export interface Variant extends Pick<ProblemRules, "name" | "goal" | "measure"> {
  /** @internal It is not enumerable, so it stays behind when a solution is stored or copied. */
  readonly definition?: ProblemRules;
}

/** What a definition has said of some guards, checked. */
export interface Judgement {
  readonly faults: readonly string[];
  readonly value: Value;
  readonly paths?: readonly (readonly Point[])[];
}

const SPECS: OptionSpecs = {
  name: { kind: "text" },
  goal: { kind: "choice", choices: ["least", "greatest"] },
  measure: { kind: "text" },
};

export function isDefinedProblem(value: unknown): value is ProblemRules {
  const { kind, name, assess } = Object(value);
  return kind === "agplab-problem" && typeof name === "string" && typeof assess === "function";
}

export function variantOf(definition: ProblemRules): Variant {
  const { name, goal, measure } = definition;
  return Object.freeze(Object.defineProperty({ name, goal, measure }, "definition", { value: definition }));
}

/** Checks a variant that was read from a file. */
export function checkedVariant(variant: Variant): Variant {
  const checked = checkOptions(variant, SPECS);
  const missing = Object.keys(SPECS).find((part) => !(part in checked));
  if (missing) throw new InputError(`the problem's variant lacks its ${missing}`);
  return variant;
}

export function definitionOf(variant: Variant): ProblemRules {
  const { name, definition } = variant;
  if (definition) return definition;
  throw new InputError(
    `this needs the definition of the problem ${name}: give it as the option problem, or its module as --problem FILE`,
  );
}

/** The value that no guards can beat, which needs no proof. */
export function idealValue({ goal }: Variant): number {
  return goal === "least" ? 0 : Number.POSITIVE_INFINITY;
}

/** What unacceptable guards are worth. */
export function worstValue({ goal }: Variant): number {
  return goal === "least" ? Number.POSITIVE_INFINITY : 0;
}

export function isBetterValue({ goal }: Variant, value: Value, than: Value): boolean {
  return compareValues(value, than) * (goal === "least" ? 1 : -1) < 0;
}

/** A value and its bound as the lower and the upper bound on the optimum. */
export function inOrder<T>({ goal }: Variant, value: T, bound: T): [lower: T, upper: T] {
  return goal === "least" ? [bound, value] : [value, bound];
}

function repeatFault(guards: readonly Point[]): string | undefined {
  const seen = new Set<string>();
  for (const guard of guards) {
    if (seen.has(String(guard))) return `there are two guards at ${placeName(guard)}`;
    seen.add(String(guard));
  }
  return undefined;
}

/** Asks a problem's definition about allowed guards that cover. */
export function judge(variant: Variant, gallery: Polygon, guards: readonly Point[], given: GuardData): Judgement {
  const { name, assess } = definitionOf(variant);
  const fault = repeatFault(guards) ?? dataFault(guards.length, given);
  if (fault) return { faults: [fault], value: worstValue(variant) };
  const worth = assess({ gallery, guards: [...guards], ...asStored(given) });
  const { value, faults = [], paths } = objectArgument(`what the problem ${name} says of guards`, worth);
  if (value instanceof PathLength && gallery.axes === "lon-lat")
    throw new InputError("degrees of longitude and latitude give no lengths: use solveFloorPlan and verifyFloorPlan");
  const pointsOf = (path: readonly Point[]): Point[] => listArgument("a path", "points", path).map(toPoint);
  return {
    faults: listArgument(`the faults of the problem ${name}`, "sentences", faults),
    value: valueArgument(`the value of the problem ${name}`, value),
    ...(paths && { paths: listArgument("the paths", "paths", paths as Point[][]).map(pointsOf) }),
  };
}
