import { sweptView } from "./rotational-sweep.js";
import { view } from "./triangular-expansion.js";

/** The ways to compute a view, by the names that the option `visibility` takes. */
export const VISIBILITY_ALGORITHMS = { "triangular-expansion": view, "rotational-sweep": sweptView };
