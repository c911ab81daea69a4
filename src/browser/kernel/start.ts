// The kernel in a web worker. It is the `CellRunner` of the kernel in Node, with a host that has no disk.
import type { BuiltIn } from "./built-in.js";
import { serveGrading } from "./grading.js";

/** The worker's first message says what it is for, and brings the port for all later ones. */
export function start(builtIn: BuiltIn): void {
  addEventListener("message", ({ ports }) => serveGrading(builtIn, ports[0]), { once: true });
}
