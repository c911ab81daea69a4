import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of agplab's package.json, in a checkout or an installation. */
export const PACKAGE_ROOT: string = dirname(fileURLToPath(new URL("../../../package.json", import.meta.url)));

export const VERSION: string = createRequire(import.meta.url)("../../../package.json").version;
