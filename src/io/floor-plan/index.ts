// From a drawing's shapes, lines and pixels to rooms.
//
// 1. Options, or the one evident reading, give each shape a role: outline, obstacle, wall or opening.
// 2. Walls get their thickness, and one exact overlay gives the free space.
// 3. Its connected parts are the rooms. They are valid polygons that share no point, so each can be solved alone.
//
// Where a step would have to guess, it throws a `Doubt`, whose answers are flags. `readings.ts` builds the floor of each, and
// refuses the file with those that work. So measures in doubles decide only what is asked and offered.

export type { Length, Unit } from "../../support/lengths.js";
export type { Selector } from "./selectors.js";
