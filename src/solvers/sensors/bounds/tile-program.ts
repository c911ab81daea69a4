import type { Constraint } from "../../../discrete/set-cover/constraint.js";
import { FirstOrderMethod } from "../../../discrete/set-cover/first-order.js";
import type { Model } from "../../../problem/model.js";
import type { Pausable } from "../../../support/pauses.js";
import { countWork } from "../../../support/work.js";
import { type Overload, placesOf, slackOf } from "./tile-weights.js";
import type { Tile } from "./witness.js";

/** The method takes whole coefficients, so each constraint is multiplied by this. */
const SCALE = 32;
const LARGEST_COEFFICIENT = 2 ** 16 - 1;
const PASSES = 2;
/** A tile or a guard that has been of no use for so many solves is dropped. */
const MOST_IDLE = 3;
const NEGLIGIBLE = 1e-3;
/** The price is never below this part of what it was at first, or above its inverse. */
const PRICE_RANGE = 1 / 16;

/** A variable or a constraint, with its value in the last solve. */
interface Valued<Item> {
  readonly item: Item;
  value: number;
  idle: number;
}

const unused = <Item>(item: Item): Valued<Item> => ({ item, value: 0, idle: 0 });

/**
 * The linear program that suggests weights for tiles: fractions of guards must reach each tile, or pay a price for its size.
 * Its dual values are the weights. It knows only some tiles and some guards, and is solved roughly, so it proves nothing.
 */
export class TileProgram {
  private rows: (Valued<Tile> & { left: number })[] = [];
  private columns: Valued<Overload>[] = [];
  private readonly slack: number;
  private price: number;

  constructor(
    private readonly model: Model,
    private readonly firstPrice: number,
  ) {
    this.slack = slackOf(model);
    this.price = firstPrice;
  }

  get tiles(): Tile[] {
    return this.rows.map(({ item }) => item);
  }

  get weights(): number[] {
    return this.rows.map(({ value }) => value);
  }

  /** The guards of the last solve, each with its fraction. */
  get guards(): { place: Overload; fraction: number }[] {
    return this.columns.filter(({ idle }) => idle === 0).map(({ item, value }) => ({ place: item, fraction: value }));
  }

  addTiles(tiles: readonly Tile[]): void {
    for (const tile of tiles) this.rows.push({ ...unused(tile), left: 0 });
  }

  addGuards(places: readonly Overload[]): void {
    for (const place of places) this.columns.push(unused(place));
  }

  *solve(): Pausable {
    this.rows = this.rows.filter(({ idle }) => idle < MOST_IDLE);
    this.columns = this.columns.filter(({ idle }) => idle < MOST_IDLE);
    const { rows, columns } = this;
    const constraints = yield* this.constraints();
    const weights = Float64Array.from([...columns.map(({ value }) => value), ...rows.map(({ left }) => left)]);
    const prices = Float64Array.from(rows, ({ value }) => value / SCALE);
    const method = new FirstOrderMethod(constraints, weights.length);
    for (let pass = 0; pass < PASSES; pass++) yield* method.improve({ weights, prices });
    for (const [c, column] of columns.entries()) setValue(column, weights[c]);
    let uncovered = 0;
    for (const [r, row] of rows.entries()) {
      const { values, atLeast } = constraints[r];
      setValue(row, prices[r] * SCALE);
      row.left = weights[columns.length + r];
      uncovered += row.item.size * Math.min(1, (row.left * values[values.length - 1]) / atLeast);
    }
    this.adjustPrice(uncovered);
  }

  /** At the best price, the program leaves just as much uncovered as it may. */
  private adjustPrice(uncovered: number): void {
    const factor = Math.sqrt(Math.sqrt(Math.min(2, Math.max(0.5, uncovered / this.slack))));
    const { firstPrice } = this;
    this.price = Math.min(firstPrice / PRICE_RANGE, Math.max(firstPrice * PRICE_RANGE, this.price * factor));
  }

  /** A tile's last column stands for leaving it uncovered. Like every column it costs 1, so its coefficient is not 1. */
  private *constraints(): Pausable<Constraint[]> {
    const { rows, columns } = this;
    const places = placesOf(this.model, this.tiles);
    const reachedBy = rows.map((): number[] => []);
    for (const [c, { item }] of columns.entries()) {
      for (const row of places.rowsFrom(item, item.heading)) reachedBy[row].push(c);
      if (c % 64 === 0) yield;
    }
    const demands = places.demands();
    countWork(places.work);
    return rows.map(({ item }, r) => {
      const isMet = demands[r] === 0;
      const leaving = isMet ? Infinity : Math.max(1, demands[r] / (this.price * item.size));
      const values = new Uint16Array(reachedBy[r].length + 1).fill(SCALE);
      values[values.length - 1] = Math.min(LARGEST_COEFFICIENT, SCALE * leaving);
      const atLeast = SCALE * Math.max(1, demands[r]);
      return { columns: Int32Array.from([...reachedBy[r], columns.length + r]), values, atLeast };
    });
  }
}

function setValue(valued: Valued<unknown>, value: number): void {
  valued.value = value;
  valued.idle = value > NEGLIGIBLE ? 0 : valued.idle + 1;
}
