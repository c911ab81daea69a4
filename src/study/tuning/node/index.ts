export { type TuneOptions, type Tuning, tune } from "./tune.js";
