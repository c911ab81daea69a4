import type { Point, PointLike } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { WithContext } from "../../strategies/context.js";
import { allVertices, everyOtherVertex, singleVertex } from "../../strategies/initial-witnesses.js";
import type { Length } from "../../support/lengths.js";
import type { OptionSpec } from "../../support/option-spec.js";
import { SEPARATORS, type Separator } from "./separators.js";

const SCHEDULES = ["primal-first", "dual-first", "both", "alternate"] as const;
const CUTS = ["all", "set-cover", "edge-cover", "none"] as const;

const INITIAL_GUARDS = {
  "single-vertex": singleVertex,
  "every-other-vertex": everyOtherVertex,
  "all-vertices": allVertices,
  "reflex-vertices": (gallery: Polygon): Point[] => gallery.reflexVertices,
};

/** The options that only the Braunschweig and fading solvers take. */
export interface FractionalOptions {
  /** Guards have weights, and each point needs a sum of 1. `bs-2010` knows no other way. */
  readonly fractional?: boolean;
  /** For fractional guards: when to look for witnesses (primal) and when for guards (dual). */
  readonly schedule?: (typeof SCHEDULES)[number];
  /** Which of the AVPs that lack light get witnesses. */
  readonly primalSeparator?: Separator;
  /** Which of the AVPs where a guard would pay get candidates. */
  readonly dualSeparator?: Separator;
  /** The first guard candidates. */
  readonly initialGuards?: WithContext<(gallery: Polygon) => readonly PointLike[]> | keyof typeof INITIAL_GUARDS;
  /** For whole guards: the cutting planes that raise the lower bound. */
  readonly cuts?: (typeof CUTS)[number];
  /** Stop once `upperBound` ≤ (1 + `gap`) `lowerBound`. 0 for fractional guards and 1e-4 with fading, unless given. */
  readonly gap?: number;
  /** Light fades as distance^-alpha, from a distance of 1 on. 2 unless given. */
  readonly alpha?: number;
  /** No light arrives at this distance or beyond. There is no such limit unless given. */
  readonly radius?: Length;
  /** `fading-discrete` ends within a factor of 1 + `epsilon` of the optimum. 0.2 unless given. */
  readonly epsilon?: number;
}

export const FRACTIONAL_OPTION_SPECS: Record<keyof FractionalOptions, OptionSpec> = {
  fractional: { kind: "switch", description: "bs-*: guards have weights" },
  schedule: { kind: "choice", choices: SCHEDULES, description: "bs-*, fractional: the order of the separations" },
  primalSeparator: { kind: "choice", choices: SEPARATORS, description: "bs-*: which AVPs get witnesses" },
  dualSeparator: { kind: "choice", choices: SEPARATORS, description: "bs-*: which AVPs get candidates" },
  initialGuards: { kind: "strategy", named: INITIAL_GUARDS, description: "bs-*: the first candidates" },
  cuts: { kind: "choice", choices: CUTS, description: "bs-2012, bs-2013: the cutting planes (default: all)" },
  gap: { kind: "number", least: 0, description: "fractional, fading-continuous: stop at this relative gap" },
  alpha: { kind: "number", least: 0, description: "fading-*: light fades as distance^-alpha (default: 2)" },
  radius: {
    kind: "length",
    mayBeZero: true,
    mayBeInfinite: true,
    description: "fading-*: the distance at which light ends (default: none)",
  },
  epsilon: { kind: "number", least: 0.001, description: "fading-discrete: the factor is 1 + epsilon (default: 0.2)" },
};
