export { agpGP, agpGW, agpPW, type GuardSet } from "./discrete.js";
export { lighting } from "./fading/lighting.js";
export type { SolveOptions } from "./options.js";
export type { Progress } from "./run.js";
export type { Fading, Phase, Problem, Round, Solution } from "./solution.js";
export { solve } from "./solve.js";
export { type Claim, type Verdict, verify } from "./verify.js";
