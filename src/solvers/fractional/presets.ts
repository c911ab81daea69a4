import type { Solver } from "../run.js";

export const FRACTIONAL_SOLVERS: Record<string, Solver> = {};
