import { supplyHighsWasm } from "../../discrete/set-cover/highs.js";
import { toPoint } from "../../geometry/exact/point.js";
import type { SolveOptions } from "../../solvers/options.js";
import type { Round } from "../../solvers/solution.js";
import { runSolver, solve } from "../../solvers/solve.js";
import { type PackedGallery, type PackedPoint, packPoints, unpackGallery } from "../model/scene.js";

export interface SolveRequest {
  readonly gallery: PackedGallery;
  /** Only names and numbers. */
  readonly options: SolveOptions;
  /** First witnesses that stand in for a strategy. */
  readonly witnesses?: readonly PackedPoint[];
  /** HiGHS's WebAssembly, gzipped, in base 64. */
  readonly wasm: string;
}

export interface PackedRound extends Round {
  readonly guards: readonly PackedPoint[];
  /** How the witnesses differ from the last round's. Whole lists for every round would fill the page's memory. */
  readonly added: readonly PackedPoint[];
  readonly dropped: readonly string[];
}

function inflate(text: string): Promise<ArrayBuffer> {
  const bytes = Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** Reports each round, and returns the solution's JSON. */
export async function solveGallery(
  { gallery, options, witnesses, wasm }: SolveRequest,
  report: (round: PackedRound) => void,
  signal: AbortSignal,
): Promise<string> {
  supplyHighsWasm(await inflate(wasm));
  let known = new Map<string, PackedPoint>();
  const solution = await solve(unpackGallery(gallery), {
    ...options,
    ...(witnesses && { witnesses: () => witnesses }),
    signal,
    onProgress: ({ guards, witnessPoints, ...round }) => {
      const current = new Map(packPoints(witnessPoints).map((witness) => [`${witness}`, witness]));
      const added = [...current].filter(([key]) => !known.has(key)).map(([, witness]) => witness);
      const dropped = [...known.keys()].filter((key) => !current.has(key));
      known = current;
      report({ ...round, guards: packPoints(guards), added, dropped });
    },
  });
  return JSON.stringify(solution);
}

export interface RescueRequest {
  readonly gallery: PackedGallery;
  readonly options: Pick<SolveOptions, "guards" | "cover">;
  readonly guards: readonly PackedPoint[];
}

/** Makes the last guards of a solve that had to be cut off into a cover. */
export async function rescueGuards({ gallery, options, guards }: RescueRequest): Promise<PackedPoint[]> {
  const solution = await runSolver(
    unpackGallery(gallery),
    {
      preset: {},
      search: async (run) => {
        run.attempt = guards.map((guard) => run.view(toPoint(guard)));
      },
    },
    options,
  );
  return packPoints(solution.guards);
}
