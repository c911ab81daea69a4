import { AMOUNTS } from "../../problem/conditions/index.js";
import type { Model } from "../../problem/model.js";
import type { Amounts } from "../../problem/problem.js";
import { element, input, made, numberIn } from "./dom.js";

/* Each condition that is a number has the field `limit-NAME`. An empty field is no condition. */

const NAMES = Object.keys(AMOUNTS) as (keyof Amounts)[];

export function addProblemFields(): void {
  for (const name of NAMES) {
    const { label = name, placeholder = "" } = AMOUNTS[name].field ?? {};
    const field = made("input", { type: "number", id: `limit-${name}`, min: "0", step: "any", placeholder });
    element("limit-fields").append(made("label", { className: "field" }, label, field));
  }
}

export function readAmounts(): Amounts {
  return Object.fromEntries(NAMES.map((name) => [name, numberIn(`limit-${name}`)]));
}

/** Fills the fields, but for the one that is being typed in, and the key to the zones and points. */
export function showProblem({ problem, marks }: Model): void {
  for (const name of NAMES) {
    const field = input(`limit-${name}`);
    if (field !== document.activeElement) field.value = `${problem[name] ?? ""}`;
  }
  const entries = marks.map(({ name, colour, symbol, dash }) => {
    const swatch = made("i", { className: `swatch mark ${symbol ?? dash}` });
    swatch.style.color = colour;
    return made("li", {}, swatch, name[0].toUpperCase() + name.slice(1));
  });
  element("marks").replaceChildren(...entries);
}

export function revealAmounts({ problem }: Model): void {
  if (NAMES.some((name) => problem[name] !== undefined)) element<HTMLDetailsElement>("limits").open = true;
}
