import type { Point } from "../../../geometry/exact/point.js";
import type { Mesh } from "../../../geometry/polygon/mesh.js";
import { PointIndex } from "../../../geometry/visibility/point-index.js";
import type { View } from "../../../geometry/visibility/view.js";
import { countWork } from "../../../support/work.js";

export interface Witness {
  readonly point: Point;
  /** Made when it is first needed. */
  view: View | undefined;
  /** What it costs to leave this witness unseen. */
  weight: number;
  /** How many guards see it, and the xor of their slots, which names the guard when there is only one. */
  seerCount: number;
  seerSlots: number;
  /** Its place in the list of unseen witnesses, while it is there. */
  place: number;
}

export interface Guard {
  readonly view: View;
  /** A small number that no other present guard has. */
  readonly slot: number;
  readonly seen: Witness[];
  /** The weight of the witnesses that no other guard sees. */
  loss: number;
  /** The step at which it came. */
  readonly since: number;
}

const WORK_PER_UPDATE = 15;

/** Guards and weighted witnesses, with who sees whom kept up to date, exactly, as both come and go. */
export class CoverState {
  readonly witnesses: Witness[] = [];
  readonly unseen: Witness[] = [];
  /** By triangle, the guards that look into it, once for each cone. */
  readonly looking: Guard[][];
  /** The guards by slot, with gaps. */
  readonly slots: (Guard | undefined)[] = [];
  private readonly freeSlots: number[] = [];
  private readonly index: PointIndex;

  constructor(private readonly mesh: Mesh) {
    this.index = new PointIndex(mesh);
    this.looking = Array.from({ length: mesh.triangleCount }, () => []);
  }

  get guards(): Guard[] {
    return this.slots.filter((guard) => guard !== undefined);
  }

  addWitness(point: Point): void {
    const witness: Witness = {
      point,
      view: undefined,
      weight: 1,
      seerCount: 0,
      seerSlots: 0,
      place: this.unseen.length,
    };
    this.witnesses.push(witness);
    this.unseen.push(witness);
    this.index.add(point);
    for (const guard of new Set(this.mesh.trianglesAt(point).flatMap((triangle) => this.looking[triangle]))) {
      if (!guard.view.contains(point)) continue;
      guard.seen.push(witness);
      this.gainSeer(witness, guard);
    }
  }

  /** The numbers of the witnesses in a view. */
  seenBy(view: View): number[] {
    return this.index.seenBy(view);
  }

  addGuard(view: View, since: number): void {
    const slot = this.freeSlots.pop() ?? this.slots.length;
    const seen = this.seenBy(view).map((number) => this.witnesses[number]);
    const guard: Guard = { view, slot, seen, loss: 0, since };
    this.slots[slot] = guard;
    for (const witness of seen) this.gainSeer(witness, guard);
    for (let cone = 0; cone < view.cones.length; cone += 3) this.looking[view.cones[cone]].push(guard);
    countWork(WORK_PER_UPDATE * (seen.length + view.cones.length));
  }

  removeGuard(guard: Guard): void {
    this.slots[guard.slot] = undefined;
    this.freeSlots.push(guard.slot);
    for (const witness of guard.seen) this.loseSeer(witness, guard);
    const { cones } = guard.view;
    for (let cone = 0; cone < cones.length; cone += 3) {
      const others = this.looking[cones[cone]];
      others[others.indexOf(guard)] = others[others.length - 1];
      others.pop();
    }
    countWork(WORK_PER_UPDATE * (guard.seen.length + cones.length));
  }

  private onlySeerOf(witness: Witness): Guard {
    return this.slots[witness.seerSlots] as Guard;
  }

  private gainSeer(witness: Witness, guard: Guard): void {
    if (witness.seerCount === 0) {
      const last = this.unseen[this.unseen.length - 1];
      this.unseen[witness.place] = last;
      last.place = witness.place;
      this.unseen.pop();
      guard.loss += witness.weight;
    } else if (witness.seerCount === 1) {
      this.onlySeerOf(witness).loss -= witness.weight;
    }
    witness.seerCount++;
    witness.seerSlots ^= guard.slot;
  }

  private loseSeer(witness: Witness, guard: Guard): void {
    witness.seerCount--;
    witness.seerSlots ^= guard.slot;
    if (witness.seerCount === 0) {
      witness.place = this.unseen.length;
      this.unseen.push(witness);
    } else if (witness.seerCount === 1) {
      this.onlySeerOf(witness).loss += witness.weight;
    }
  }
}
