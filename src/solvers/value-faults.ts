import { compareValues, mayBeSame, type Value } from "../problem/value.js";
import { idealValue, inOrder, isBetterValue, type Variant } from "../problem/variant.js";
import type { Claim } from "../problem/verdict.js";

/* What a claim for a defined problem says of its value and its bound. */

function isDoubleOf(double: number, value: Value): boolean {
  return typeof value === "number" ? double === value : mayBeSame(double, value.toNumber());
}

/** The bound that a claim makes, most exactly. To call guards optimal is to claim their value as a bound. */
export function claimedBound(variant: Variant, claim: Claim, value: Value): Value {
  const ofBounds = variant.goal === "least" ? claim.lowerBound : claim.upperBound;
  const implied = claim.status === "optimal" ? value : idealValue(variant);
  return claim.exactValueBound ?? claim.valueBound ?? ofBounds ?? implied;
}

/** Where a claim's numbers disagree with each other, or with the value that its guards have. */
export function valueFaults(variant: Variant, claim: Claim, value: Value): string[] {
  const bound = claimedBound(variant, claim, value);
  const [lower, upper] = inOrder(variant, value, bound);
  const faults: string[] = [];
  const { exactValue, status } = claim;
  if (exactValue !== undefined && compareValues(exactValue, value) !== 0)
    faults.push(`the exact value is said to be ${exactValue}, but is ${value}`);
  const doubles = [
    ["value", claim.value, value],
    ["value's bound", claim.valueBound, bound],
    ["lower bound", claim.lowerBound, lower],
    ["upper bound", claim.upperBound, upper],
  ] as const;
  for (const [name, said, truth] of doubles)
    if (said !== undefined && !isDoubleOf(said, truth))
      faults.push(`the ${name} is said to be ${said}, but is ${truth}`);
  if (isBetterValue(variant, value, bound)) faults.push(`the value ${value} is better than its bound ${bound}`);
  else if (status !== undefined && (status === "optimal") !== (compareValues(value, bound) === 0))
    faults.push(`the status is ${status}, but the value is ${value} and its bound ${bound}`);
  return faults;
}
