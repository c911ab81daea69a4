import type { Random } from "../../../support/random.js";
import type { Member } from "./parity-system.js";

/** Chance adds up to this much to a member's distance, so that windows around the same place differ. */
const NOISE = 0.3;

/** Some members that share many columns, with all their odd columns. */
export interface Window {
  readonly members: Member[];
  readonly support: number[];
  readonly work: number;
}

/** Grows windows among the nearly tight constraints of a fractional solution. Members are known by their place in the list. */
export class Windows {
  /** By member, whether it was in a window. */
  readonly wasTaken: Uint8Array;
  /** By column, the members in which it is odd. */
  private readonly holders: number[][];
  /** By member: its slack and the values of its odd columns; and the same without the columns of the present window. */
  private readonly weight: Float64Array;
  private readonly distance: Float64Array;
  /** By member and by column, the number of the last window that came upon it. */
  private readonly memberMet: Int32Array;
  private readonly columnMet: Int32Array;
  private count: number = 0;

  constructor(
    private readonly members: readonly Member[],
    private readonly values: Float64Array,
    private readonly random: Random,
  ) {
    this.wasTaken = new Uint8Array(members.length);
    this.holders = Array.from(values, () => []);
    for (const [member, { oddColumns }] of members.entries()) for (const c of oddColumns) this.holders[c].push(member);
    this.weight = Float64Array.from(members, ({ oddColumns, slack }) =>
      oddColumns.reduce((sum, c) => sum + values[c], slack),
    );
    this.distance = new Float64Array(members.length);
    this.memberMet = new Int32Array(members.length);
    this.columnMet = new Int32Array(values.length);
  }

  /** Starts from one member, and keeps taking the neighbour that brings in the least weight. */
  around(seed: number, size: number): Window {
    const { distance, memberMet, columnMet, holders, values, weight } = this;
    const window = ++this.count;
    const members: Member[] = [];
    const support: number[] = [];
    const neighbours = [seed];
    memberMet[seed] = window;
    let work = 0;
    while (members.length < size && neighbours.length > 0) {
      work += neighbours.length;
      const nearest = takeNearest(neighbours, distance);
      this.wasTaken[nearest] = 1;
      members.push(this.members[nearest]);
      for (const column of this.members[nearest].oddColumns) {
        if (columnMet[column] === window) continue;
        columnMet[column] = window;
        support.push(column);
        work += 3 * holders[column].length;
        for (const holder of holders[column]) {
          if (memberMet[holder] !== window) {
            memberMet[holder] = window;
            distance[holder] = weight[holder] + NOISE * this.random();
            neighbours.push(holder);
          }
          distance[holder] -= values[column];
        }
      }
    }
    return { members, support, work };
  }
}

function takeNearest(members: number[], distance: Float64Array): number {
  let place = 0;
  for (let k = 1; k < members.length; k++) if (distance[members[k]] < distance[members[place]]) place = k;
  const nearest = members[place];
  members[place] = members[members.length - 1];
  members.pop();
  return nearest;
}
