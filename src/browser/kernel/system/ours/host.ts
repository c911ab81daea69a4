import type { Host } from "../../../../study/modules/index.js";
import { provided } from "../provided.js";

/** This module is loaded only when a plan is, by which time the kernel has started. */
export const nodeHost = provided.modules as Host;
