// What all other folders lean on, and that knows nothing of galleries.
//
// A `Budget` holds a run's limits and hears Stop. Costly loops add to a count of work, with the weights of `work-costs.ts`, and
// long ones pause so that a signal can arrive. The count and the random numbers are the same on every machine, so a run that
// steers by them alone can be made again to the digit. A fault in a user's input is an `InputError`, which names cause and place.
export { InputError } from "./input-error.js";
export type { Phase } from "./stopwatch.js";
