import { type Point, pointOfDoubles } from "../../../geometry/exact/point.js";
import type { Sensor } from "../../../problem/conditions/limit.js";
import type { Model } from "../../../problem/model.js";
import type { Pausable } from "../../../support/pauses.js";
import type { Random } from "../../../support/random.js";
import { countWork } from "../../../support/work.js";
import type { SampleRow, Samples } from "../samples.js";

const SAMPLES_PER_WORD = 32;
const WORK_PER_SAMPLE = 10;
const WORK_PER_SPAN = 20;
/** Light is blurred by up to so much, or all spots would be taken from the one darkest place. */
const NOISE = 0.3;

/** A fraction of a guard, and the triangles that hold it. */
export interface Lamp extends Sensor {
  readonly triangles: readonly number[];
  readonly fraction: number;
}

const firstOf = (row: SampleRow): number => SAMPLES_PER_WORD * row.firstWord;

/** For each sample, how much more light it gets than the one before it. */
function* lightSteps(samples: Samples, lamps: readonly Lamp[]): Pausable<Float32Array> {
  const steps = new Float32Array(SAMPLES_PER_WORD * samples.wordCount);
  for (const lamp of lamps) {
    const { items, length } = samples.spansOf(lamp, lamp.triangles, false);
    for (let i = 0; i < length; i += 3) {
      const row = samples.all[items[i]];
      steps[firstOf(row) + items[i + 1]] += lamp.fraction;
      if (items[i + 2] < row.count) steps[firstOf(row) + items[i + 2]] -= lamp.fraction;
    }
    countWork((WORK_PER_SPAN * length) / 3);
    yield;
  }
  return steps;
}

/** The dimmest sample of each row that gets too little light, roughly the dimmest first. All is in doubles: it only steers. */
export function* dimSpots(model: Model, samples: Samples, lamps: readonly Lamp[], random: Random): Pausable<Point[]> {
  const steps = yield* lightSteps(samples, lamps);
  const spots: { point: Point; rank: number }[] = [];
  for (const row of samples.all) {
    let light = 0;
    let least = Infinity;
    let from = 0;
    let count = 0;
    for (let k = 0; k < row.count; k++) {
      light += steps[firstOf(row) + k];
      if (light === least && k === from + count) count++;
      if (light >= least) continue;
      least = light;
      from = k;
      count = 1;
    }
    if (least >= model.times) continue;
    const along = from + Math.floor(random() * count);
    const point = pointOfDoubles(row.x + along * row.dx, row.y + along * row.dy);
    spots.push({ point, rank: least + NOISE * random() });
  }
  countWork(WORK_PER_SAMPLE * steps.length);
  return spots.sort((a, b) => a.rank - b.rank).map(({ point }) => point);
}
