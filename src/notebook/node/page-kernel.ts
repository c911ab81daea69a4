import { join } from "node:path";
import { PACKAGE_ROOT } from "../../io/node/package-root.js";

/** The kernel as the script of a web worker, with TypeScript, the library and its types built in. */
export const KERNEL_SCRIPT: string = join(PACKAGE_ROOT, "dist", "browser", "kernel", "worker.js");
