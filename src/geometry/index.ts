// Exact geometry, from numbers up to what guards see.
//
// Each part uses those before it: `exact` numbers and points, a `polygon` with its triangles, the `visibility` polygon of a
// point, the `arrangement` of many of those, a `floor` of several rooms, and shortest `paths` on it.
// Every decision is exact. Doubles only filter, with a proven error bound, or pick among choices that are all valid.
export * from "./arrangement/index.js";
export * from "./exact/index.js";
export * from "./floor/index.js";
export * from "./paths/index.js";
export * from "./polygon/index.js";
export * from "./visibility/index.js";
