// The kernel in a web worker. It is the `CellRunner` of the kernel in Node, with a host that has no disk.
import type { BuiltIn } from "./built-in.js";
import { serveGrading } from "./grading.js";
import { serveSite } from "./site.js";

/** The worker's first message says what it is for, and brings the port for all later ones. */
export function start(builtIn: BuiltIn): void {
  const serve = ({ data, ports: [port] }: MessageEvent): void =>
    data.purpose === "site" ? serveSite(builtIn, data, port) : serveGrading(builtIn, port);
  addEventListener("message", serve, { once: true });
}
