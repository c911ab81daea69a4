export { type ExploreOptions, explore } from "./explorer/explore.js";
export { show } from "./show.js";
export { showBesideSurvey } from "./beside-survey.js";
