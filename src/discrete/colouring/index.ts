// Colouring by local search: colour some items, so that each of many sets holds a colour exactly once.
//
// 1. Take a set that has no such colour, and make the best change to one of its items (`moves.ts`), even if that is a loss.
// 2. If that gains nothing, raise the set's weight, so that serving it pays in the end.
// 3. Only sets that some colouring has missed are looked at, which are few of all.
//
// It finds colourings much sooner than a SAT solver, but proves nothing. Where it gets stuck is where a proof should look.
export { ColourSearch, type ColourSearchOptions } from "./colour-search.js";
