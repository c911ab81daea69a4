export { showBesideSurvey } from "./beside-survey.js";
export { type ExploreOptions, explore } from "./explorer/explore.js";
export { show } from "./show.js";
