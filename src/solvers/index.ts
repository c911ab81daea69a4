export { agpGP, agpGW, agpPW, type GuardSet } from "./discrete.js";
export type { SolveOptions } from "./options.js";
export type { Progress } from "./run.js";
export type { Phase, Problem, Round, Solution } from "./solution.js";
export { solve } from "./solve.js";
export { type Claim, type Verdict, verify } from "./verify.js";
