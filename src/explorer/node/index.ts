export { explore } from "./explore.js";
