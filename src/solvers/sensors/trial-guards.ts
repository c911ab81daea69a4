import type { Point } from "../../geometry/exact/point.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import type { Model } from "../../problem/model.js";
import { type Patch, sizeOf } from "../../problem/patch.js";
import { exp } from "../../support/elementary.js";
import type { Random } from "../../support/random.js";
import { countWork } from "../../support/work.js";
import { CoverCounts, type UncoveredSample } from "./cover-counts.js";
import { type Proposal, Proposals } from "./proposals.js";
import { Samples } from "./samples.js";

const ROWS_ACROSS_RANGE = 14;
const ROWS_PER_VERTEX = 8;
const ROWS_ACROSS_SITE = 60;
const MOST_SAMPLES = 4e7;
/** How many places are tried for a new guard, and for one that moves. */
const NEW_PLACES = 8;
const NUDGES = 10;
const JUMPS = 3;
/** So many of the guards nearest to an uncovered sample may move for it. */
const NEIGHBOURS = 5;
/** The chance that the guard that is least missed is tried at an uncovered sample, wherever it stands. */
const RELOCATIONS = 0.15;
/** An uncovered word gains this weight at each sweep. There are so many sweeps in as many moves as there are guards. */
const GROWTH = 0.3;
const SWEEPS = 8;
/**
 * How much added weight outlasts a sweep, and how often the longest step may be halved. A share can leave a hard spot
 * alone, while a cover of everything must insist on it.
 */
const TUNING = { share: { memory: 0.95, halvings: 6 }, all: { memory: 0.995, halvings: 10 } } as const;
const WORK_PER_PROPOSAL = 3000;

interface Guard extends Proposal {
  readonly spans: Int32Array;
  /** The weight that it alone covered when it was last moved. */
  loss: number;
}

interface Choice {
  readonly proposal: Proposal | undefined;
  readonly gain: number;
}

function insistsOnAll({ needsAll, seeksShare }: Model): boolean {
  return needsAll && !seeksShare;
}

/** The distance between rows: fine next to the range and to the walls, and coarser where witnesses do the fine work. */
function spacingFor(model: Model, size: number): number {
  const { problem, site, range } = model;
  const vertices = site.points.length;
  if (problem.cover === "walls")
    return Math.max(size / MOST_SAMPLES, Math.min(range / 100, size / (100 * vertices), size / 10_000));
  const fine = Math.min(
    range / ROWS_ACROSS_RANGE,
    Math.sqrt(size / vertices) / ROWS_PER_VERTEX,
    Math.sqrt(size) / ROWS_ACROSS_SITE,
  );
  return Math.max(Math.sqrt((3 * size) / MOST_SAMPLES), insistsOnAll(model) ? 1.5 * fine : fine);
}

/** Guards that move about to cover as much of the samples as they can. It is a heuristic, and claims nothing. */
export class TrialGuards {
  readonly counts: CoverCounts;
  readonly proposals: Proposals;
  /** The target's area or length. */
  readonly size: number;
  /** How often a guard was lifted and put down again. */
  moves: number = 0;
  private readonly samples: Samples;
  private readonly spacing: number;
  private readonly tuning: (typeof TUNING)[keyof typeof TUNING];
  private guards: Guard[] = [];
  private nextSweep: number = 0;

  constructor(
    private readonly model: Model,
    private readonly random: Random,
    /** Throws when the search must end. It is called for each guard that is put down or weighed. */
    readonly check: () => void,
  ) {
    this.tuning = TUNING[insistsOnAll(model) ? "all" : "share"];
    this.size = model.targetPatches.flat().reduce((sum, patch) => sum + sizeOf(patch), 0);
    this.spacing = spacingFor(model, this.size);
    this.samples = new Samples(model, this.spacing, random);
    this.counts = new CoverCounts(this.samples, model.times);
    this.proposals = new Proposals(model, random);
  }

  get count(): number {
    return this.guards.length;
  }

  get sensors(): Sensor[] {
    return this.guards.map(({ at, heading }) => ({ at, heading }));
  }

  /** About what one sample stands for. */
  get sampleSize(): number {
    return this.size / (32 * this.samples.wordCount);
  }

  /** It counts from the next `replace` on. */
  addWitness(patch: Patch, point: Point, size: number): void {
    this.samples.addWitness(patch, point, size);
  }

  /** Makes these the guards, beside the existing ones. Call it before anything else. */
  replace(sensors: readonly Sensor[]): void {
    const { site, existing } = this.model;
    const located = ({ at, heading }: Sensor): Proposal => ({ at, heading, homes: site.trianglesAt(at) });
    this.counts.clear();
    for (const sensor of existing) this.put(located(sensor));
    this.guards = sensors.map((sensor) => this.put(located(sensor)));
    this.nextSweep = 0;
  }

  /** Adds a guard if it covers at least this weight. */
  addIfWorth(proposal: Proposal | undefined, least: number): boolean {
    if (!proposal || !(this.gainOf(proposal) > least)) return false;
    this.guards.push(this.put(proposal));
    return true;
  }

  /** Adds a guard for some uncovered sample. False if it found none that helps. */
  grow(tries: number = NEW_PLACES): boolean {
    const sample = this.nextUncovered();
    if (!sample) return false;
    this.proposals.aimAt(sample);
    const { proposal } = this.nudge(this.bestCovering({ proposal: undefined, gain: 0 }, tries), sample);
    if (proposal) this.guards.push(this.put(proposal));
    return proposal !== undefined;
  }

  /** Takes away the guard that is least missed. */
  shrink(): void {
    for (let tries = 0; ; tries++) {
      const index = this.cheapest();
      const guard = this.guards[index];
      const loss = this.counts.change(guard.spans, -1);
      if (loss <= 1.2 * guard.loss || tries === 8) {
        this.guards.splice(index, 1);
        this.moveNeighbours({ x: guard.at.x, y: guard.at.y, triangle: guard.homes[0] }, 1);
        return;
      }
      guard.loss = this.counts.change(guard.spans, 1);
    }
  }

  /** Weighs every guard anew, and takes away those that are not missed at all. */
  prune(): void {
    for (let index = this.count - 1; index >= 0; index--) {
      this.check();
      const guard = this.guards[index];
      if (this.counts.change(guard.spans, -1) === 0) this.guards.splice(index, 1);
      else guard.loss = this.counts.change(guard.spans, 1);
    }
  }

  /** Picks an uncovered sample, and moves either the guards near it or the guard that is least missed. */
  step(): void {
    const { random } = this;
    if (this.moves >= this.nextSweep) {
      this.counts.sweep(GROWTH, this.tuning.memory);
      this.nextSweep = this.moves + 4 + this.count / SWEEPS;
    }
    const sample = this.nextUncovered();
    this.moves++;
    if (!sample || this.count === 0) return;
    this.moveNeighbours(sample, 0.5);
    if (random() < RELOCATIONS) this.move(this.cheapest(), sample, NEW_PLACES);
  }

  /** Moves each of the guards near an uncovered sample, with this chance. */
  private moveNeighbours(sample: UncoveredSample, chance: number): void {
    this.proposals.aimAt(sample);
    for (const index of this.nearestTo(sample)) if (this.random() < chance) this.move(index, sample, JUMPS);
  }

  private nextUncovered(): UncoveredSample | undefined {
    const sample = this.counts.randomUncovered(this.random);
    if (sample) return sample;
    this.counts.sweep(0, 1);
    return this.counts.randomUncovered(this.random);
  }

  private move(index: number, sample: UncoveredSample, tries: number): void {
    const guard = this.guards[index];
    const loss = this.counts.change(guard.spans, -1);
    const stay = {
      proposal: guard,
      gain: this.model.times > 1 ? this.counts.gain(guard.spans, guard.spans.length) : loss,
    };
    const { proposal } = this.nudge(this.bestCovering(stay, tries), sample);
    if (proposal && proposal !== guard) this.guards[index] = this.put(proposal);
    else guard.loss = this.counts.change(guard.spans, 1);
    this.moves++;
  }

  private bestCovering(first: Choice, tries: number): Choice {
    let best = first;
    for (let k = 0; k < tries; k++) best = this.better(best, this.proposals.covering());
    return best;
  }

  /** Steps of all sizes are tried, from half the way to the sample down to a hair. */
  private nudge(first: Choice, sample: UncoveredSample): Choice {
    const { range } = this.model;
    let best = first;
    for (let k = 0; k < NUDGES && best.proposal; k++) {
      const { at } = best.proposal;
      const longest = Math.min(range, Math.hypot(sample.x - at.x, sample.y - at.y) + this.spacing) / 2;
      const step = longest / exp(Math.LN2 * this.random() * this.tuning.halvings);
      best = this.better(best, this.proposals.nudged(best.proposal, step));
    }
    return best;
  }

  /** The newcomer wins a tie, which lets guards drift. */
  private better(best: Choice, proposal: Proposal | undefined): Choice {
    countWork(WORK_PER_PROPOSAL);
    const gain = proposal ? this.gainOf(proposal) : 0;
    return gain > 0 && gain >= best.gain ? { proposal, gain } : best;
  }

  private gainOf(proposal: Proposal): number {
    const { items, length } = this.samples.spansOf(proposal, proposal.homes, true);
    return this.counts.gain(items, length);
  }

  private put(proposal: Proposal): Guard {
    this.check();
    const { at, heading, homes } = proposal;
    const spans = this.samples.spansOf(proposal, homes, false).view().slice();
    return { at, heading, homes, spans, loss: this.counts.change(spans, 1) };
  }

  private cheapest(): number {
    const { guards } = this;
    let best = 0;
    for (let i = 1; i < guards.length; i++) if (guards[i].loss < guards[best].loss) best = i;
    return best;
  }

  private nearestTo({ x, y }: UncoveredSample): number[] {
    const { guards } = this;
    const wanted = NEIGHBOURS * this.model.times * (this.model.hasHeadings ? 2 : 1);
    const nearest: { index: number; square: number }[] = [];
    let limit = Number.POSITIVE_INFINITY;
    for (let index = 0; index < guards.length; index++) {
      const { at } = guards[index];
      const square = (at.x - x) * (at.x - x) + (at.y - y) * (at.y - y);
      if (square >= limit) continue;
      nearest.splice(nearest.findLastIndex((other) => other.square <= square) + 1, 0, { index, square });
      if (nearest.length > wanted) nearest.pop();
      if (nearest.length === wanted) limit = nearest[wanted - 1].square;
    }
    countWork(6 * guards.length);
    return nearest.map(({ index }) => index);
  }
}
