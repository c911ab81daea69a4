// Assignments and their grading.
//
// A master notebook holds tasks, solutions and checks. Each student's copy has its own seed, and neither solutions nor hidden checks.
// Grading puts a hand-in's answers into a fresh copy of the master and runs that, so edits to the checks count for nothing.
export { check } from "./checks/check.js";
export { plotSketch, type SketchLayer } from "./checks/plot-sketch.js";
export { studentSeed } from "./student.js";
