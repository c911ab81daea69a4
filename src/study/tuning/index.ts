// Sweeps over parameters, and the search for their best values.
//
// 1. A space lists the choices for each parameter. A candidate takes one of each, and the first of each make the baseline.
// 2. Candidates race on the training galleries by successive halving: the best third goes on, to twice as many galleries.
//    A run is capped at twice the baseline's work on its gallery. The last three are run on all galleries, without caps.
// 3. The winner meets the baseline on the test galleries, where each of its choices is also tried alone and taken back.
//
// Every decision compares exact products of counts of work, so it is the same on every machine. Each step is an experiment, so a
// store lets the search resume.
export { type Choices, type Space, sweep } from "./space.js";
