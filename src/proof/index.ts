// Proofs of a solution that need no trust in the solver.
//
// `certificate` writes down the cover and the argument for the lower bound. `checker` decides whether they hold. It imports
// nothing and computes in BigInt alone, so no fault in the rest of agplab can make it accept a false claim.
export * from "./certificate/index.js";
