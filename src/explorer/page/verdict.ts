import type { StoredSolution } from "../../io/formats/read-solution.js";
import { counted } from "../../support/messages.js";
import type { Light } from "../model/lighting.js";
import type { Verdict } from "./mode.js";

/** How a cover compares with a solve of the same problem: guards anywhere that see the whole floor. */
function comparison(guards: number, solution: StoredSolution | undefined): string {
  if (solution?.problem?.guards !== "point" || solution.problem.cover !== "area") return "";
  if ((solution.problem.share ?? 1) < 1) return "";
  if (guards === solution.lowerBound) return " · optimal";
  return guards > solution.guards.length ? ` · ${solution.guards.length} would do` : "";
}

/** How much some guards see. It says "everything" only if that is exactly so, and never rounds up to 100%. */
export function verdictOn({ lamps, isCovered, seen, areWallsSeen }: Light, solution?: StoredSolution): Verdict {
  if (lamps.length === 0) return { text: "No guards yet", share: 0 };
  const who = counted(lamps.length, "guard sees", "guards see");
  if (isCovered) return { text: `${who} everything${comparison(lamps.length, solution)}`, share: 1 };
  if (Number.isNaN(seen)) return { text: `${who} only a part` };
  const much = seen >= 0.9999 ? "all but a speck" : `${(Math.floor(seen * 1000 + 1e-9) / 10).toFixed(1)}%`;
  return { text: `${who} ${much}${areWallsSeen ? ", and all walls" : ""}`, share: Math.min(seen, 0.97) };
}
