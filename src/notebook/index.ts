export { showBesideSurvey } from "./beside-survey.js";
export * from "./classroom/index.js";
export { type ExploreOptions, explore } from "./explorer/explore.js";
export { show } from "./show.js";
