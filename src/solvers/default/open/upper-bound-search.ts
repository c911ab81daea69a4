import type { Avp } from "../../../geometry/arrangement/avp.js";
import { ringArea } from "../../../geometry/exact/area.js";
import type { Point } from "../../../geometry/exact/point.js";
import type { View } from "../../../geometry/visibility/view.js";
import { offerOf } from "../../../strategies/offer.js";
import { darkWalls } from "../../../strategies/witness-updates.js";
import { countWork } from "../../../support/work.js";
import { Darkness } from "../../darkness.js";
import type { SolverRun } from "../../run.js";
import { CoverState, type Guard, type Witness } from "./cover-state.js";
import { type Spot, SpotFinder } from "./spot-finder.js";
import { cornersOf, middleOf } from "./spot-points.js";

/** How many guards near an unseen witness are considered for the move. */
const NEIGHBOURS = 6;
/** A guard rests for up to this many steps after it has moved, or the next step would move it back. */
const LONGEST_REST = 2;
/** The weight of the witness that a move must reach: more than all others together. */
const MUST = 2 ** 40;
const TESTS_PER_TRIANGLE = 2000;
const WORK_PER_STEP = 10_000;

/** A guard and where it would go. `gain` is the weight that it would newly see, less the weight that it would leave. */
interface Move {
  readonly guard: Guard;
  readonly spot: Spot | undefined;
  readonly gain: number;
}

/**
 * The upper-bound search: row weighting, with the whole floor for its columns. It holds one guard fewer than the best cover.
 * Each step takes an unseen witness, and makes the best move of one guard that reaches it, even if others are left unseen.
 * Witnesses that stay unseen gain weight, which drives the guards out of dead ends. When all witnesses are seen, what is dark
 * gives new ones; when nothing is dark, that is a better cover, and a guard goes. It is never restarted, so its weights come
 * to tell which witnesses make the gallery hard.
 */
export class UpperBoundSearch {
  private readonly run: SolverRun;
  private readonly state: CoverState;
  private readonly finder: SpotFinder;
  private readonly darkness: Darkness;
  private steps: number = 0;

  constructor(run: SolverRun, witnesses: readonly Point[]) {
    this.run = run;
    this.state = new CoverState(run.gallery.mesh);
    this.finder = new SpotFinder(run.gallery.mesh);
    this.darkness = new Darkness(run);
    for (const point of witnesses) this.state.addWitness(point);
  }

  /** The witnesses that have gained most weight, the heaviest first. */
  heaviest(count: number): Point[] {
    const gainers = this.state.witnesses.filter((witness) => witness.weight > 1);
    return gainers
      .sort((a, b) => b.weight - a.weight)
      .slice(0, count)
      .map((witness) => witness.point);
  }

  /** Goes on from other guards, which need not cover. The witnesses keep their weights. */
  goOnFrom(guards: readonly View[]): void {
    const { state, run } = this;
    for (const guard of state.guards) state.removeGuard(guard);
    for (const view of guards) state.addGuard(view, this.steps);
    for (let count = guards.length; count < run.upperBound - 1 && state.unseen.length > 0; count++) {
      state.addGuard(this.viewOf(state.unseen[0]), this.steps);
    }
  }

  /** Does one short piece of work. The run must not be solved. */
  advance(): void {
    if (this.state.unseen.length > 0) this.run.time("setCover", () => this.step());
    else this.lookForDarkness();
  }

  private lookForDarkness(): void {
    const { run, state, darkness } = this;
    const guards = state.guards.map((guard) => guard.view);
    const regions = darkness.regions(guards);
    if (regions.length === 0) {
      run.best.offerCover(guards.map((guard) => guard.origin));
      if (!run.isSolved) state.removeGuard(this.cheapest(this.steps));
      return;
    }
    for (const point of darkness.witnessesIn(regions, run.settings.update ?? darkWalls)) state.addWitness(point);
    // An update of the user's may have put none in the dark.
    if (state.unseen.length === 0) state.addWitness(run.model.target.pointIn(regions[0]));
  }

  private step(): void {
    const { state } = this;
    this.steps++;
    const wanted = this.anyUnseen();
    const { guard, spot, gain } = this.bestMoveTo(wanted);
    state.addGuard((spot && this.guardIn(spot)) ?? this.viewOf(wanted), this.steps);
    state.removeGuard(guard);
    const hasHelped = gain - MUST + wanted.weight > 0;
    if (!hasHelped && state.unseen.length > 0) this.anyUnseen().weight++;
    countWork(WORK_PER_STEP);
  }

  /** A guard in a spot's middle, or at the first place that the user's placement offers and that sees those witnesses too. */
  private guardIn(spot: Spot): View | undefined {
    const { run, state } = this;
    const { placement } = run.settings;
    const point = middleOf(run.gallery, spot);
    const middle = point && run.view(point);
    if (!middle || !placement) return middle;
    const seenBy = Int32Array.from(state.seenBy(middle)).sort();
    const corners = cornersOf(spot, middle.origin);
    const avp: Avp = { kind: "face", seenBy, point: middle.origin, rings: [corners], corners, area: ringArea(corners) };
    for (const position of offerOf(placement, avp).positions) {
      if (position === middle.origin) return middle;
      if (!run.gallery.contains(position)) continue;
      const view = run.view(position);
      const seen = new Set(state.seenBy(view));
      if (seenBy.every((witness) => seen.has(witness))) return view;
    }
    return middle;
  }

  /** The best move among those of the guard that is missed least, and of the guards nearby. */
  private bestMoveTo(wanted: Witness): Move {
    const { finder, state, run } = this;
    const sight = this.viewOf(wanted);
    const restedSince = this.steps - 1 - Math.floor(run.random() * LONGEST_REST);
    const beginWith = (witnesses: readonly Witness[]): Witness[] => {
      finder.begin(sight);
      finder.add(sight, MUST);
      return witnesses.filter((witness) => finder.add(this.viewOf(witness), witness.weight));
    };

    const alsoWithinReach = beginWith(state.unseen.filter((witness) => witness !== wanted));
    const mostGain = finder.ceiling;
    const cheapest = this.cheapest(restedSince);
    const spot = finder.best(MUST - 1, TESTS_PER_TRIANGLE);
    let best: Move = { guard: cheapest, spot, gain: (spot?.value ?? 0) - cheapest.loss };
    for (const guard of new Set([...this.neighbours(sight, restedSince), cheapest])) {
      if (best.gain >= mostGain) break;
      beginWith(alsoWithinReach);
      best = this.moveThatGains(best.gain, guard) ?? best;
    }
    return best;
  }

  /** The best move of a guard, if it gains more than `least`. The finder must hold the unseen witnesses. */
  private moveThatGains(least: number, guard: Guard): Move | undefined {
    const { finder } = this;
    const ownHeaviestFirst = guard.seen
      .filter((witness) => witness.seerCount === 1)
      .sort((a, b) => b.weight - a.weight);
    countWork(5 * guard.seen.length + 60 * ownHeaviestFirst.length);
    let atStake = 0;
    for (const witness of ownHeaviestFirst) {
      finder.add(this.viewOf(witness), witness.weight);
      atStake += witness.weight;
      // No triangle keeps enough of these first witnesses, and the others cannot make up for it.
      if (finder.ceiling - atStake <= least) return undefined;
    }
    const spot = finder.best(least + guard.loss, TESTS_PER_TRIANGLE);
    return spot && { guard, spot, gain: spot.value - guard.loss };
  }

  /** The rested guard with the least loss, and among equals the one that has stood longest. */
  private cheapest(restedSince: number): Guard {
    const { slots } = this.state;
    let best: Guard | undefined;
    for (const guard of slots) {
      if (!guard || guard.since > restedSince) continue;
      if (!best || guard.loss < best.loss || (guard.loss === best.loss && guard.since < best.since)) best = guard;
    }
    countWork(5 * slots.length);
    return best ?? this.state.guards[0];
  }

  /** Some rested guards that look into many of the same triangles as a view, with a share of chance. */
  private neighbours({ cones }: View, restedSince: number): Guard[] {
    const { looking, slots } = this.state;
    const shared = new Array<number>(slots.length).fill(0);
    const met: Guard[] = [];
    for (let cone = 0; cone < cones.length; cone += 3) {
      for (const guard of looking[cones[cone]]) {
        if (shared[guard.slot] === 0 && guard.since <= restedSince) met.push(guard);
        shared[guard.slot]++;
      }
    }
    countWork(10 * cones.length + 200 * met.length);
    // Dividing by a guard's size keeps one that sees everything from being everyone's nearest.
    for (const guard of met) shared[guard.slot] *= (0.3 + this.run.random()) / Math.sqrt(guard.view.cones.length);
    return met.sort((a, b) => shared[b.slot] - shared[a.slot]).slice(0, NEIGHBOURS);
  }

  private anyUnseen(): Witness {
    const { unseen } = this.state;
    return unseen[Math.floor(this.run.random() * unseen.length)];
  }

  private viewOf(witness: Witness): View {
    witness.view ??= this.run.view(witness.point);
    return witness.view;
  }
}
