// What "#arquero" means in Node, by package.json. In a page it means arquero itself.
import { createRequire } from "node:module";
import type * as Arquero from "arquero";

/** arquero takes a fifth of a second to load, so that waits for the first table. */
export const table: typeof Arquero.table = (...given) => createRequire(import.meta.url)("arquero").table(...given);
