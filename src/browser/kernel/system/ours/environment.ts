import type { Environment } from "../../../../study/experiments/run-record.js";

/** build.mjs fills this in. With the same versions as in Node, each takes the other's stored runs. */
declare const SOFTWARE: Pick<Environment, "packages" | "build" | "commit">;

export function currentEnvironment(): Environment {
  const cores = globalThis.navigator?.hardwareConcurrency ?? 1;
  return { cpu: "unknown", cores, platform: "browser", node: "none", ...SOFTWARE };
}
