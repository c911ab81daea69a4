import { supplyHighsWasm } from "../../discrete/set-cover/highs.js";
import type { Round } from "../../problem/solution.js";
import type { SolveOptions } from "../../solvers/options.js";
import { solveFloorPlan } from "../../solvers/rooms/solve-plan.js";
import { type PackedGallery, type PackedPoint, packPoints, unpackGallery } from "../model/scene.js";

export interface SolveRequest {
  readonly rooms: readonly PackedGallery[];
  /** A page sends only plain data. */
  readonly options: SolveOptions;
  /** First witnesses that stand in for a strategy. */
  readonly witnesses?: readonly PackedPoint[];
  /** HiGHS's WebAssembly, gzipped, in base 64. A kernel has its own. */
  readonly wasm?: string;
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
export async function solveRooms(
  { rooms, options, witnesses, wasm }: SolveRequest,
  report: (round: PackedRound) => void,
  signal: AbortSignal,
): Promise<string> {
  if (wasm) supplyHighsWasm(await inflate(wasm));
  let known = new Map<string, PackedPoint>();
  const floor = { rooms: rooms.map(unpackGallery) };
  const solution = await solveFloorPlan(floor, {
    ...options,
    ...(witnesses && { witnesses: (room) => witnesses.filter((witness) => room.contains(witness)) }),
    signal,
    onProgress: ({ guards, witnessPoints, candidatePoints: _, ...round }) => {
      const current = new Map(packPoints(witnessPoints).map((witness) => [`${witness}`, witness]));
      const added = [...current].filter(([key]) => !known.has(key)).map(([, witness]) => witness);
      const dropped = [...known.keys()].filter((key) => !current.has(key));
      known = current;
      report({ ...round, guards: packPoints(guards), added, dropped });
    },
  });
  return JSON.stringify(solution);
}
