import type { DarkRegion } from "../../arrangement/dark-regions.js";
import { bitLength } from "../../exact/bigint.js";
import { distance } from "../../exact/constructions.js";
import { type Homogeneous, type Point, point } from "../../exact/point.js";
import { Rational } from "../../exact/rational.js";
import { simplestNear } from "../../exact/simplest.js";
import type { View } from "../../visibility/view.js";
import type { Run } from "../run.js";
import type { Layout } from "./layout.js";

/*
 * Some optima need guards at exact points that no witness pins down. The guards then close in on those points for ever,
 * in steps that halve. A rational limit is soon the simplest fraction within a step's reach, so it can be guessed.
 */

/** A step is short if it is less than this share of the width of what the guard sees. */
const SHORT_STEP = 1 / 16;
const REACH = new Rational(2n);

/** Past twice the input's precision by this many bits, and after as many rounds, the limit is taken to be irrational. */
const HOPELESS_BITS = 48;

function snapped(layout: Layout, guard: View, gone: readonly View[]): View {
  const { origin } = guard;
  const from = gone.map((one) => one.origin).reduce((a, b) => (distance(b, origin) < distance(a, origin) ? b : a));
  if (distance(from, origin) > SHORT_STEP * Math.sqrt(guard.area)) return guard;
  const reach = origin.exactX
    .subtract(from.exactX)
    .abs()
    .add(origin.exactY.subtract(from.exactY).abs())
    .multiply(REACH);
  const guess = point(simplestNear(origin.exactX, reach), simplestNear(origin.exactY, reach));
  return layout.run.gallery.contains(guess) ? layout.run.view(guess) : guard;
}

/** Moves all guards that have taken short steps since `before` to simple points nearby, if that leaves less dark. */
export function snapGuards(layout: Layout, before: readonly View[], regions: readonly DarkRegion[]): boolean {
  const [old, present] = [new Set(before), new Set(layout.guards)];
  const gone = before.filter((guard) => !present.has(guard));
  if (gone.length === 0 || gone.length > 64) return false;
  const guesses = layout.guards.map((guard) => (old.has(guard) ? guard : snapped(layout, guard, gone)));
  if (guesses.every((guard) => present.has(guard)) || layout.darkness.regions(guesses).length >= regions.length)
    return false;
  layout.guards = guesses;
  return true;
}

/** Whether the dark regions have become so thin that these witnesses in them need absurdly long coordinates. */
export function areHopeless({ gallery, round }: Run, witnesses: readonly Point[]): boolean {
  if (round < HOPELESS_BITS || witnesses.length === 0) return false;
  const bits = ({ x, y, w }: Homogeneous): number => Math.max(bitLength(x), bitLength(y), bitLength(w));
  const inputBits = gallery.vertices.reduce((most, vertex) => Math.max(most, bits(vertex.exact())), 0);
  return witnesses.every((witness) => bitLength(witness.exact().w) > HOPELESS_BITS + 2 * inputBits);
}
