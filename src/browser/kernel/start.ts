// The kernel in a web worker. It is the `CellRunner` of the kernel in Node, with a host that has no disk.
import type { BuiltIn } from "./built-in.js";
import { serveGrading } from "./grading.js";
import { sitePackages } from "./packages.js";
import { serveSite } from "./site.js";
import { provided, serveRuns, sortAsInNode } from "./system/index.js";

/** The worker's first message says what it is for, and brings the port for all later ones. */
export function start(builtIn: BuiltIn): void {
  function serve({ data, ports: [port] }: MessageEvent): void {
    if (data.purpose === "site") {
      sortAsInNode();
      serveSite(builtIn, data, port);
    } else if (data.purpose === "runs") {
      sortAsInNode();
      provided.packages = sitePackages();
      serveRuns(data, port);
    } else {
      serveGrading(builtIn, port);
    }
  }
  addEventListener("message", serve, { once: true });
}
