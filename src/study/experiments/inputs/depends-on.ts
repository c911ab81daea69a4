import { textArgument } from "../../../support/arguments.js";

/** Only a worker process has one. */
let listener: ((paths: readonly string[]) => void) | undefined;

/**
 * For a solver or a strategy that starts a program, uses the network, or reads back a file that it wrote. agplab cannot
 * see what such a run depends on, so each experiment makes it again. Call this in the run to say that these files are all
 * that matters there. The run is then kept until one of them changes. Outside an experiment it does nothing.
 * @example
 * writeWhole("solver.sh", "echo 2");
 * const mine: WitnessStrategy = (gallery) => {
 *   dependsOn("solver.sh"); // before or after the program is started
 *   return gallery.vertices;
 * };
 * await experiment({ instances: comb(2), solvers: { mine: { witnesses: mine } }, warmUp: 0 });
 */
export function dependsOn(...paths: string[]): void {
  for (const path of paths) textArgument("a file's path", path);
  listener?.(paths);
}

export function onDependsOn(listen: (paths: readonly string[]) => void): void {
  listener = listen;
}
