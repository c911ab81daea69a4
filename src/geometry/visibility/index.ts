export { shootRay } from "./ray.js";
export { sweptView } from "./rotational-sweep.js";
export { sees } from "./sees.js";
export { view } from "./triangular-expansion.js";
export { View } from "./view.js";
