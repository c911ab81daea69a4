// SAT: values for Boolean variables that make one literal of every clause true, or a proof that there are none.
//
// The method is conflict-driven clause learning (CDCL), with the heuristics of Biere's solvers CaDiCaL and Kissat.
//
// 1. Decide a variable (`orders.ts`) and its value (`phases.ts`), and assign all that follows (`trail.ts`).
// 2. At a conflict, learn a clause that rules out its cause (`analysis.ts`), and jump back.
// 3. Now and then restart (`restarts.ts`), and forget or shorten learnt clauses (`reduce.ts`, `vivify.ts`).
//
// Every learnt clause follows from earlier ones by unit propagation, so their list is a DRAT proof. Nothing depends on the clock
// or on chance. The time is exponential at worst. `search.ts` has the loop, and `sat.ts` is what users see.
export { Sat, type SatAnswer, type SatOptions, type SatQuestion } from "./sat.js";
