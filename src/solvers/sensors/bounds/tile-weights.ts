/*
 * The lower bound for a share. Weigh some tiles so that no guard can reach more than a weight of 1 in all. Then a cover has at
 * least as many guards as the tiles that it reaches weigh. A tile that it does not reach is wholly uncovered, and such tiles
 * together are no larger than the share allows. So if no tile weighs more than a price times its size,
 *
 *   guards ≥ the weight of all tiles − the price × the size that may stay uncovered.
 *
 * A tile that needs several guards counts its weight as often.
 */
import type { Model } from "../../../problem/model.js";
import { mostSize } from "../../../problem/share.js";
import type { Pausable } from "../../../support/pauses.js";
import { countWork } from "../../../support/work.js";
import { ROUNDING } from "./capacity.js";
import { halves, widthOf } from "./cell.js";
import { type Area, allowedAreas, type Place, Places, rowsOf } from "./places.js";
import type { Tile } from "./witness.js";

/** Weights are multiples of this, so that their sums are exact. */
const GRAIN = 2 ** -16;
/** Cells are as small as tiles, but no smaller than this allows. Coarser ones could leave a stored bound unconfirmed. */
const CELLS_ACROSS_SITE = 2 ** 12;
const WORK_PER_BEAM = 60;

const roundedDown = (weight: number): number => Math.floor(weight / GRAIN) * GRAIN;

/** Where a guard could reach too much weight, and its heading. */
export interface Overload extends Area {
  readonly heading: number;
}

/** The size that may stay uncovered. Never too small. */
export function slackOf(model: Model): number {
  return (1 - model.goal + 2 ** -52) * mostSize(model.targetPatches.flat());
}

/** A piece of floor that is seen from a diagonal has a beam on both its sides, so only walls need the diagonals apart. */
export function areasToLighten(model: Model): Area[] {
  const isDiagonal = ({ cell, triangles }: Area): boolean => cell.x.length === 2 && triangles.length === 2;
  return allowedAreas(model).filter((area) => model.problem.cover === "walls" || !isDiagonal(area));
}

/** Weights on tiles, which `lighten` makes into a proof. */
export class TileWeights {
  /** Only those that weigh anything. */
  readonly tiles: readonly Tile[];
  readonly weights: number[];
  readonly overloads: Overload[] = [];
  private readonly places: Places;

  constructor(
    private readonly model: Model,
    private readonly side: number,
    tiles: readonly Tile[],
    weights: ArrayLike<number>,
  ) {
    const rows = [...tiles.keys()].filter((row) => weights[row] >= GRAIN);
    this.tiles = rows.map((row) => tiles[row]);
    this.weights = rows.map((row) => roundedDown(Math.min(1, weights[row])));
    this.places = placesOf(model, this.tiles);
  }

  /**
   * Lowers the weights until no guard in these areas reaches more than 1. It halves each cell from which more may be
   * reached, and in a tiny one scales the weights down. Weights only fall, so a cell that has passed stays passed.
   */
  *lighten(areas: readonly Area[]): Pausable {
    const { places } = this;
    const { range, site } = this.model;
    const finest = Math.max(this.side, Math.min(range / 16, site.diameter / CELLS_ACROSS_SITE));
    for (const area of areas) {
      const whole = places.placeOf(area);
      const pending = this.loadOf(whole) > 1 ? [places.narrowed(whole)] : [];
      for (let place = pending.pop(); place; place = pending.pop()) {
        if (this.isLight(place)) continue;
        if (widthOf(place.cell) <= finest) this.scaleDown(place);
        else pending.push(...this.halvesOf(place));
      }
      countWork(places.work + WORK_PER_BEAM * whole.sights.length);
      places.work = 0;
      yield;
    }
  }

  /** What the weights prove at a price, once they are light. It is a little below the truth, and not rounded. */
  boundAt(price: number): number {
    const demands = this.places.demands();
    const total = this.tiles.reduce(
      (sum, { size }, row) => sum + Math.min(demands[row] * this.weights[row], price * size),
      0,
    );
    return total * (1 - ROUNDING) - price * slackOf(this.model) * (1 + ROUNDING);
  }

  /** The price that proves most: the tiles that weigh more than it allows are together as large as the slack. */
  bestPrice(): number {
    const demands = this.places.demands();
    const rates = this.tiles.map(({ size }, row) => ({ size, price: (demands[row] * this.weights[row]) / size }));
    let left = slackOf(this.model);
    for (const { size, price } of rates.sort((a, b) => b.price - a.price)) {
      left -= size;
      if (left <= 0) return price;
    }
    return 0;
  }

  private sumOver(rows: readonly number[]): number {
    return rows.reduce((sum, row) => sum + this.weights[row], 0);
  }

  /** The weight that may be reached from a place by turning all round. */
  private loadOf(place: Place): number {
    return this.sumOver(rowsOf(place));
  }

  private isLight(place: Place): boolean {
    return this.loadOf(place) <= 1 || this.places.columnsOf(place).every(({ rows }) => this.sumOver(rows) <= 1);
  }

  /** The heavier half comes last, to be taken first: scaling down there often mends the other too. */
  private halvesOf(place: Place): Place[] {
    const [first, second] = halves(place.cell).map((cell) => this.places.narrowed({ ...place, cell }));
    return this.loadOf(first) > this.loadOf(second) ? [second, first] : [first, second];
  }

  private scaleDown(place: Place): void {
    for (const { rows, heading } of this.places.columnsOf(place)) {
      const load = this.sumOver(rows);
      if (load <= 1) continue;
      this.overloads.push({ cell: place.cell, triangles: place.triangles, heading });
      for (const row of rows) this.weights[row] = roundedDown((this.weights[row] / load) * (1 - ROUNDING));
    }
  }
}

export function placesOf(model: Model, tiles: readonly Tile[]): Places {
  const witnesses = tiles.map(({ witness }) => witness);
  countWork(WORK_PER_BEAM * witnesses.reduce((sum, { beams }) => sum + beams.length, 0));
  return new Places(model, witnesses);
}
