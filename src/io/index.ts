// Where galleries come from, and where results go. It uses no solver.
//
// `formats` reads and writes texts and bytes, `floor-plan` turns a drawing's shapes into rooms, `instances` generates galleries,
// and `node` reads and writes files. Coordinates are kept exactly, and a fault in the input is named with its place.
export * from "./floor-plan/index.js";
export * from "./formats/index.js";
export * from "./instances/index.js";
