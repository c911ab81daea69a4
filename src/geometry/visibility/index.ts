// What one point sees, and which points see each other.
//
// The method is triangular expansion (Bungiu, Hemmer, Hershberger, Huang and Kröller, 2014): from the point's triangle, follow a
// narrowing cone through the neighbouring ones. It is quadratic at worst, and in practice costs about as much as the view has
// triangles. Views are exact and closed, so a line of sight may graze a wall. The survey's older methods give the same views.
export { shootRay } from "./ray.js";
export { sweptView } from "./rotational-sweep.js";
export { sees } from "./sees.js";
export { view } from "./triangular-expansion.js";
export { View } from "./view.js";
