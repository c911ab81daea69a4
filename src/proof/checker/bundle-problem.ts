// Whether a run needs a certificate depends on its problem, so the problem is held against what the plan asks.
import type { Json } from "./bundle-folder.js";
import { reject } from "./limits.js";
import { readList, readName, readObject, shown } from "./read.js";

/** Our solvers whose guards have weights, even without the option `fractional`. */
export const WEIGHTED_SOLVERS: readonly unknown[] = ["bs-2010", "fading-discrete", "fading-continuous"];

/** The conditions that rule nothing out, as JSON. */
const VOID_CONDITIONS: Json = { times: 1, share: 1, fov: 360, minRange: 0, existing: [], ignore: [], forbidden: [] };

export function isSame(a: unknown, b: unknown): boolean {
  try {
    return JSON.stringify(a) === JSON.stringify(b);
  } catch {
    return reject("a value is nested too deeply");
  }
}

/** The names of what a problem has beside where guards stand and what they cover. */
export function conditionsOf(problem: Json): string[] {
  return Object.keys(problem).filter((name) => name !== "guards" && name !== "cover" && problem[name] !== undefined);
}

/** The name of something in a problem that no certificate can state, if it has any such thing. */
export function beyondCertificates(problem: Json): string | undefined {
  if (problem.variant !== undefined) return "a defined problem";
  const condition = conditionsOf(problem).find((name) => !isSame(problem[name], VOID_CONDITIONS[name]));
  if (condition !== undefined) return shown(condition);
  return problem.guards === "wall" ? "guards on the walls" : undefined;
}

/** The options in a stored configuration, of which all but text, numbers and switches are objects. None for a function. */
export function plannedOptions(configuration: Json): Json | undefined {
  const { root, nodes } = readObject(configuration.solver, "the solver");
  const first = readList(nodes, "the solver's nodes")[Number(readObject(root, "the solver's root").node)];
  const { kind, properties } = readObject(first, "the solver's first node");
  if (kind !== "object") return undefined;
  const pairs = readList(properties, "the solver's options").map((pair) => readList(pair, "an option"));
  return Object.fromEntries(
    pairs.map(([name, option]) => [readName(name, "an option's name"), readObject(option, "an option").value]),
  );
}

function isAsked(condition: string, { solver, fractional, ...options }: Json): boolean {
  if (condition === "fractional") return fractional === true || WEIGHTED_SOLVERS.includes(solver);
  if (condition === "fading") return typeof solver === "string" && solver.startsWith("fading-");
  return Object.hasOwn(options, condition === "variant" ? "problem" : condition);
}

/** A defined problem says itself where guards stand. The options have its name only if it is one of agplab's. */
function checkVariant(problem: Json, asked: unknown): void {
  const { name } = readObject(problem.variant, "the variant of the run's problem");
  if (typeof asked === "string" && asked !== name)
    reject(`the run is of the problem ${shown(name)}, but its solver asks for ${shown(asked)}`);
}

/** Rejects a problem that these options do not give. */
export function checkProblem(problem: Json, options: Json): void {
  const unasked = conditionsOf(problem).find((condition) => !isAsked(condition, options));
  if (unasked !== undefined) reject(`the run's problem has ${shown(unasked)}, which its solver does not ask for`);
  if (Object.hasOwn(options, "problem")) {
    checkVariant(problem, options.problem);
    return;
  }
  // Some solvers of the survey take vertex guards or the walls unasked.
  const hasPreset = typeof options.solver === "string" && options.solver !== "default" && problem.guards !== "wall";
  const asked: Json = hasPreset ? options : { guards: "point", cover: "area", ...options };
  for (const [name, value] of Object.entries(problem)) {
    const isPlain = Object.hasOwn(asked, name) && typeof asked[name] !== "object";
    if (isPlain && asked[name] !== value) {
      reject(`the run has ${name} ${shown(value)}, but its solver asks for ${shown(asked[name])}`);
    }
  }
}
