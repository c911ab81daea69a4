import type { StoredSolution } from "../../io/formats/read-solution.js";
import { percent } from "../../problem/words.js";
import { counted } from "../../support/messages.js";
import type { Light } from "../model/lighting.js";
import type { Verdict } from "./mode.js";

/** How acceptable guards compare with a solve, if that was of the same problem. */
function comparison({ model, lamps }: Light, solution: StoredSolution | undefined): string {
  const { guards, cover } = model.problem;
  if (solution?.problem?.guards !== guards || solution.problem.cover !== cover || model.seeksShare) return "";
  if (lamps.length === solution.lowerBound) return " · optimal";
  return lamps.length > solution.guards.length ? ` · ${solution.guards.length} would do` : "";
}

/** It says "everything" only if that is exactly so, and never rounds up to 100%. */
function amountSeen({ model, uncovered, seen }: Light): string {
  const { isWholeFloor } = model.target;
  if (uncovered.isEmpty) return isWholeFloor ? "everything" : "all walls";
  if (Number.isNaN(seen)) return "only a part";
  const much = seen >= 0.9999 ? "all but a speck" : `${(Math.floor(seen * 1000 + 1e-9) / 10).toFixed(1)}%`;
  if (!isWholeFloor) return `${much} of the walls`;
  return uncovered.touchesWalls ? much : `${much}, and all walls`;
}

/** How much some guards see, and whether they answer the problem. */
export function verdictOn(light: Light, solution?: StoredSolution): Verdict {
  const { model, uncovered, faults, lamps, existing, seen } = light;
  if (lamps.length + existing.length === 0) return { text: "No guards yet", share: 0 };
  const kind = model.problem.guards === "point" ? "" : `${model.problem.guards} `;
  const beside = existing.length > 0 ? `Beside ${counted(existing.length, "existing guard")}, ` : "";
  const text = `${beside}${counted(lamps.length, `${kind}guard sees`, `${kind}guards see`)} ${amountSeen(light)}`;
  const share = Number.isNaN(seen) ? undefined : Math.min(seen, 0.97);
  if (faults.length > 0) return { text: `${text} · but ${faults[0]}`, share };
  if (!model.isEnough(uncovered))
    return { text: model.needsAll ? text : `${text} · short of ${percent(model.goal)}`, share };
  return { text: text + comparison(light, solution), share: model.seeksShare && !uncovered.isEmpty ? share : 1 };
}
