// Set cover: the fewest columns of a 0-1 matrix that have a 1 in every row.
//
// 1. Reductions take forced columns, drop dominated rows and columns, and split the rest into components.
// 2. Local search finds small covers.
// 3. Branch and cut proves a component's optimum, or HiGHS does if the component is too large.
//
// Each method returns a true cover and a true lower bound, whenever it is stopped. The branch and cut's bounds are exact, and it
// can record its argument for a certificate. docs/set-cover.md has the methods and what each bound rests on.
export { type FractionalCover, fractionalCover } from "./fractional-cover.js";
export { type CoverMatrix, coverMatrix } from "./matrix.js";
export type { CoverMethod } from "./methods.js";
export { type Cover, type CoverOptions, minimumCover } from "./minimum-cover.js";
