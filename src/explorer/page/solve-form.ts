import type { Model } from "../../problem/model.js";
import type { SolveOptions } from "../../solvers/options.js";
import { SOLVERS } from "../../solvers/registry.js";
import { STRATEGY_OPTIONS } from "../../solvers/solver.js";
import type { SolveRequest } from "../worker/solve-job.js";
import { input, numberIn } from "./dom.js";
import type { WitnessMenus } from "./witness-menus.js";

/* The options of `solve`, each in the menu `solve-NAME`. A menu that the chosen solver has no use for is disabled. */

export type Form = Pick<SolveRequest, "options" | "witnesses">;

export const PROBLEM_MENUS = ["guards", "cover"] as const;
const STRATEGIES = ["witnesses", "update", "placement"] as const;

/** The page cannot show fractional or fading guards. */
export const WHOLE_SOLVERS: readonly string[] = Object.entries(SOLVERS)
  .filter(([, { preset, takes }]) => !preset.fractional && !takes?.includes("alpha"))
  .map(([name]) => name);

const menu = (name: keyof SolveOptions): HTMLInputElement => input(`solve-${name}`);

/** Brings the menus into line with the problem and the solver. What a solver fixes holds for its own solves alone. */
export function showForm({ problem, needsAll }: Model): void {
  const { takes = STRATEGY_OPTIONS, only = {} } = SOLVERS[menu("solver").value];
  for (const name of PROBLEM_MENUS) {
    menu(name).value = only[name] ?? problem[name];
    menu(name).disabled = name in only;
  }
  for (const name of STRATEGIES) menu(name).disabled = !takes.includes(name);
  menu("placement").disabled ||= menu("guards").value === "vertex" || !needsAll;
}

export function readForm(menus: WitnessMenus, model: Model): Form {
  showForm(model);
  const chosen = menus.choice("solve-witnesses", model.rooms);
  const own = typeof chosen === "string" || menu("witnesses").disabled ? undefined : chosen;
  const names = [...PROBLEM_MENUS, "solver" as const, ...STRATEGIES.filter((name) => !menu(name).disabled)];
  const options = Object.fromEntries(names.map((name) => [name, menu(name).value || undefined]));
  return { options: { ...options, timeLimit: numberIn("time-limit") }, witnesses: own };
}
