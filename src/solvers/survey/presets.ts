import type { RunOptions } from "../run-options.js";
import type { Solver } from "../solver.js";
import { campinas } from "./campinas.js";
import { fisk } from "./fisk.js";
import { stonyBrook } from "./stony-brook.js";
import { torino } from "./torino.js";

/* Each Campinas version is the one before it with what it added. */

const C_2007: RunOptions = {
  visibility: "rotational-sweep",
  arithmetic: "rational",
  setCover: "highs",
  matrixFrom: "guards",
  witnesses: "regular-grid",
  update: "dark-interior",
};
const C_2009: RunOptions = { ...C_2007, witnesses: "all-vertices" };
const C_2013_1: RunOptions = {
  ...C_2009,
  witnesses: "chwa-points",
  update: "dark-interior-and-edges",
  placement: "avp-corners",
  postponeUpperBound: false,
};
const C_2013_2: RunOptions = { ...C_2013_1, setCover: "lagrangian", matrixFrom: "witnesses" };
const C_BS_2013: RunOptions = {
  ...C_2013_2,
  visibility: "triangular-expansion",
  arithmetic: "lazy",
  placement: "avp-interior",
  postponeUpperBound: true,
};
/** No version of the authors'. It has the winner's strategies in the full search of notebook 13. */
const C_BS_TUNED: RunOptions = {
  ...C_BS_2013,
  witnesses: "hidden-corners",
  update: "dark-near-vertices",
  placement: "avp-late-corners",
};

function campinasForVertices(preset: RunOptions): Solver {
  return {
    preset,
    search: campinas,
    takes: ["setCover", "witnesses", "update", "matrixFrom"],
    only: { guards: "vertex" },
  };
}

function campinasForPoints(preset: RunOptions): Solver {
  const takes = ["setCover", "witnesses", "update", "placement", "matrixFrom", "postponeUpperBound"] as const;
  return { preset, search: campinas, takes };
}

function stonyBrookBy(rule: Parameters<typeof stonyBrook>[1]): Solver {
  return {
    preset: { candidates: "edge-extensions" },
    search: (run) => stonyBrook(run, rule),
    takes: rule === "reweighting" ? ["candidates"] : ["candidates", "score"],
    only: { guards: "point" },
  };
}

function torinoFor(cover: "area" | "walls"): Solver {
  return { preset: { patience: 2 }, search: torino, takes: ["setCover", "patience"], only: { guards: "point", cover } };
}

/** The survey's solvers for whole guards, apart from Braunschweig's. */
export const SURVEY_SOLVERS = {
  fisk: { preset: {}, search: fisk, takes: [] },
  greedy: {
    preset: { guards: "vertex", candidates: "vertices", score: "area" },
    search: (run) => stonyBrook(run, "greedy"),
    takes: ["score"],
  },
  "stony-brook-a1": stonyBrookBy("greedy"),
  "stony-brook-a2": stonyBrookBy("refining"),
  "stony-brook-a13": stonyBrookBy("reweighting"),
  "c-2007": campinasForVertices(C_2007),
  "c-2009": campinasForVertices(C_2009),
  "torino-2008": torinoFor("walls"),
  "torino-2011": torinoFor("area"),
  "c-2013.1": campinasForPoints(C_2013_1),
  "c-2013.2": campinasForPoints(C_2013_2),
  "c+bs-2013": campinasForPoints(C_BS_2013),
  "c+bs-tuned": campinasForPoints(C_BS_TUNED),
} satisfies Record<string, Solver>;
