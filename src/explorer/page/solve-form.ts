import type { Model } from "../../problem/model.js";
import type { SolveOptions } from "../../solvers/options.js";
import { SOLVERS } from "../../solvers/registry.js";
import { type Solver, STRATEGY_OPTIONS } from "../../solvers/solver.js";
import { OWN } from "../model/choices.js";
import type { SolveRequest } from "../worker/solve-job.js";
import { input, numberIn } from "./dom.js";
import type { StrategyMenus } from "./strategy-menus.js";

/* The options of `solve`, each in the menu `solve-NAME`. A menu that the chosen solver has no use for is disabled. */

export type Form = Pick<SolveRequest, "options" | "witnesses">;

export const PROBLEM_MENUS = ["guards", "cover"] as const;
const STRATEGIES = ["witnesses", "update", "placement"] as const;

const menu = (name: keyof SolveOptions): HTMLInputElement => input(`solve-${name}`);

/** Brings the menus into line with the problem and the solver. What a solver fixes holds for its own solves alone. */
export function showForm({ problem, needsAll }: Model): void {
  const { value: solver, dataset } = menu("solver");
  const own = { takes: dataset.ownTakes?.split(" ") } as Partial<Solver>;
  const { takes = STRATEGY_OPTIONS, only = {} } = solver === OWN ? own : SOLVERS[solver];
  for (const name of PROBLEM_MENUS) {
    menu(name).value = only[name] ?? problem[name];
    menu(name).disabled = name in only;
  }
  for (const name of STRATEGIES) menu(name).disabled = !takes.includes(name);
  menu("placement").disabled ||= menu("guards").value === "vertex" || !needsAll;
}

export function readForm(menus: StrategyMenus, model: Model): Form {
  menus.update(model.rooms);
  showForm(model);
  const chosen = menus.witnesses("solve-witnesses");
  const own = typeof chosen === "string" || menu("witnesses").disabled ? undefined : chosen;
  const names = [...PROBLEM_MENUS, "solver" as const, ...STRATEGIES.filter((name) => !menu(name).disabled)];
  const options = Object.fromEntries(names.map((name) => [name, menu(name).value || undefined]));
  if (own) options.witnesses = undefined;
  return { options: { ...options, timeLimit: numberIn("time-limit") }, witnesses: own };
}
