import type { StoredSolution } from "../../io/formats/read-solution.js";
import type { Model } from "../../problem/model.js";
import { percent } from "../../problem/words.js";
import { counted } from "../../support/messages.js";
import { isZoned, type Light } from "../model/lighting.js";
import type { Verdict } from "./mode.js";

/** How acceptable guards compare with a solve, if that was of the same problem. */
function comparison({ model, lamps }: Light, solution: StoredSolution | undefined): string {
  const { guards, cover } = model.problem;
  if (solution?.problem?.guards !== guards || solution.problem.cover !== cover || model.seeksShare) return "";
  if (lamps.length === solution.lowerBound) return " · optimal";
  return lamps.length > solution.guards.length ? ` · ${solution.guards.length} would do` : "";
}

/** A share, and what it is a share of, with the digits that `verify` prints. */
export function shareInWords(model: Model, share: number): string {
  return `${percent(share, 3)} of ${wholeInWords(model)}`;
}

function wholeInWords(model: Model): string {
  return `the ${model.target.isWholeFloor ? "floor" : "walls"}${isZoned(model) ? " to be covered" : ""}`;
}

/** It says "everything" only if that is exactly so, and never rounds up to 100%. */
function amountSeen({ model, uncovered, seen }: Light): string {
  const { isWholeFloor } = model.target;
  const whole = wholeInWords(model);
  if (uncovered.isEmpty && isZoned(model)) return `all of ${whole}`;
  if (uncovered.isEmpty) return isWholeFloor ? "everything" : "all walls";
  if (uncovered.share !== undefined) return shareInWords(model, Math.min(uncovered.share, 0.99999));
  if (Number.isNaN(seen)) return `only a part of ${whole}`;
  const much = `${seen >= 0.9999 ? "all but a speck" : percent(seen, 1)} of ${whole}`;
  return isWholeFloor && !uncovered.touchesWalls ? `${much}, and all walls` : much;
}

/** How much some guards see, and whether they answer the problem. */
export function verdictOn(light: Light, solution?: StoredSolution): Verdict {
  const { model, uncovered, faults, lamps, existing, seen } = light;
  if (lamps.length + existing.length === 0) return { text: "No guards yet", share: 0 };
  const kind = model.problem.guards === "point" ? "" : `${model.problem.guards} `;
  const beside = existing.length > 0 ? `Beside ${counted(existing.length, "existing guard")}, ` : "";
  const often = model.times > 1 ? ` ${model.times} times` : "";
  const text = `${beside}${counted(lamps.length, `${kind}guard sees`, `${kind}guards see`)} ${amountSeen(light)}${often}`;
  const share = Number.isNaN(seen) ? undefined : Math.min(seen, 0.97);
  if (faults.length > 0) return { text: `${text} · but ${faults[0]}`, share };
  if (!model.isEnough(uncovered))
    return { text: model.needsAll ? text : `${text} · short of the ${percent(model.goal, 3)} asked for`, share };
  return { text: text + comparison(light, solution), share: model.seeksShare && !uncovered.isEmpty ? share : 1 };
}
