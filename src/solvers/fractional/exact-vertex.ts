import { Rational } from "../../geometry/exact/rational.js";
import type { Pausable } from "../../support/pauses.js";
import { commonWeights, type Weights } from "./weights.js";

const TIGHT = 1e-8;
const ONE = new Rational(1n);

/** Coefficients by unknown, with the right side under the key RIGHT. */
type Equation = Map<number, Rational>;
const RIGHT = -1;

function subtract(equation: Equation, factor: Rational, other: Equation): void {
  for (const [unknown, coefficient] of other) {
    const term = coefficient.multiply(factor);
    const rest = equation.get(unknown)?.subtract(term) ?? term.negate();
    if (rest.sign() === 0) equation.delete(unknown);
    else equation.set(unknown, rest);
  }
}

/** Adds an equation to a system in reduced echelon form, which is keyed by pivot, unless it says nothing new. */
function absorb(system: Map<number, Equation>, equation: Equation): void {
  for (const [unknown, coefficient] of [...equation]) {
    const known = system.get(unknown);
    if (known) subtract(equation, coefficient, known);
  }
  const [pivot, scale] = [...equation].find(([unknown]) => unknown !== RIGHT) ?? [];
  if (pivot === undefined || !scale) return;
  for (const [unknown, coefficient] of equation) equation.set(unknown, coefficient.divide(scale));
  for (const other of system.values()) {
    const factor = other.get(pivot);
    if (factor) subtract(other, factor, equation);
  }
  system.set(pivot, equation);
}

/**
 * The exact vertex of an LP that some positive doubles stand for: the solution of those constraints "these values add
 * up to 1" that they meet within rounding. It is a guess, to be checked like any weights, and nothing if there is none.
 */
export function* exactVertex(
  values: readonly number[],
  constraints: readonly (readonly number[])[],
): Pausable<Weights | undefined> {
  const isTight = (terms: readonly number[]): boolean =>
    Math.abs(terms.reduce((sum, term) => sum + values[term], -1)) < TIGHT;
  const system = new Map<number, Equation>();
  for (const terms of constraints.filter(isTight).sort((a, b) => a.length - b.length)) {
    if (system.size === values.length) break;
    yield;
    absorb(system, new Map([...terms, RIGHT].map((unknown) => [unknown, ONE])));
  }
  if (system.size < values.length) return undefined;
  const exact = values.map((_, unknown) => system.get(unknown)?.get(RIGHT) ?? new Rational(0n));
  return exact.every((value) => value.sign() >= 0) ? commonWeights(exact) : undefined;
}
