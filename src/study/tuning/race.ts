import type { Instance } from "../../io/instances/instance.js";
import { groupedBy } from "../../support/grouped-by.js";
import { seededRandom, shuffled } from "../../support/random.js";
import type { Candidate, Grid } from "./space.js";

const FINALISTS = 3;
const FEWEST_GALLERIES = 4;

/** What a race asks about its candidates. */
export interface Track {
  /** In the order in which they are used. */
  readonly galleries: readonly Instance[];
  /** For each candidate, the product of its costs on the first `count` galleries. It ranks as their log-average does. */
  costs(candidates: readonly Candidate[], count: number, limit: "capped" | "full"): Promise<bigint[]>;
}

/** How far a candidate came. */
export interface Standing {
  readonly candidate: Candidate;
  /** On how many galleries it was last compared. */
  readonly galleries: number;
}

/** The classes take turns, so that even the first few galleries stand for all. */
export function inRacingOrder(galleries: readonly Instance[]): Instance[] {
  const random = seededRandom(1);
  const classes = [...groupedBy(galleries, (gallery) => gallery.class).values()];
  const turns = classes.flatMap((own) => shuffled(own, random).map((gallery, turn) => ({ gallery, turn })));
  return turns.sort((a, b) => a.turn - b.turn).map(({ gallery }) => gallery);
}

/** The cheapest first. Equals keep their order. */
function ranked(candidates: readonly Candidate[], costs: readonly bigint[]): Candidate[] {
  const order = [...candidates.keys()].sort((a, b) => Number(costs[a] > costs[b]) - Number(costs[a] < costs[b]));
  return order.map((i) => candidates[i]);
}

/** Races some challengers, and holds the last of them against the holder of the title. The best standing comes first. */
async function race(holder: Candidate, challengers: readonly Candidate[], track: Track): Promise<Standing[]> {
  const total = track.galleries.length;
  const classes = new Set(track.galleries.map((gallery) => gallery.class)).size;
  const dropped: Standing[] = [];
  let left = challengers;
  for (let wanted = Math.max(FEWEST_GALLERIES, classes); left.length > FINALISTS; wanted *= 2) {
    const galleries = Math.min(wanted, total);
    const order = ranked(left, await track.costs(left, galleries, "capped"));
    left = order.slice(0, Math.max(FINALISTS, Math.floor(left.length / 3)));
    dropped.unshift(...order.slice(left.length).map((candidate) => ({ candidate, galleries })));
  }
  // A cap hides how badly a candidate fails, so the final has none.
  const finalists = [holder, ...left];
  const final = ranked(finalists, await track.costs(finalists, total, "full"));
  return [...final.map((candidate) => ({ candidate, galleries: total })), ...dropped];
}

/**
 * Races a sample of the grid against the baseline, and then the winner's untried neighbours against it, until there are
 * none. It returns all that were tried, the winner first.
 */
export async function search(grid: Grid, sampleSize: number, track: Track): Promise<Standing[]> {
  let standings: Standing[] = [];
  let [holder, ...challengers] = grid.sample(sampleSize, seededRandom(1));
  do {
    const latest = await race(holder, challengers, track);
    standings = [...latest, ...standings.slice(1)];
    holder = standings[0].candidate;
    const tried = new Set(standings.map(({ candidate }) => String(candidate)));
    challengers = grid.neighbours(holder).filter((candidate) => !tried.has(String(candidate)));
  } while (challengers.length > 0);
  return standings;
}
