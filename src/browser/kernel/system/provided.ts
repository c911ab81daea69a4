import type { Host } from "../../../study/modules/index.js";
import type { Channel } from "./runner.js";

/** What a worker gives the modules in `ours`, before it runs any of the user's code. */
interface Provided {
  /** What cells can import, by name. */
  packages: Readonly<Record<string, object>>;
  /** Where plans are loaded from. */
  modules?: Host;
  /** Starts something that makes an experiment's runs. */
  startRunner?: () => Channel;
}

export const provided: Provided = { packages: {} };
