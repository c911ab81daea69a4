import { append } from "../../support/lists.js";
import { COST, countWork } from "../../support/work.js";
import { ringArea } from "../exact/area.js";
import { Line } from "../exact/line.js";
import type { Mesh } from "../polygon/mesh.js";
import { NONE, type View } from "../visibility/view.js";
import { type ConvexPiece, clipPiece, wholeTriangle } from "./convex-piece.js";

const NO_PIECES: readonly ConvexPiece[] = [];

/**
 * What a changing set of guards leaves dark. A view meets a triangle in cones, and a cone cuts a convex piece into at
 * most two, so no arrangement is needed. Only the triangles that a change touched are worked out again.
 */
export class Coverage {
  private readonly present: Set<View> = new Set();
  /** For each triangle: how many guards see all of it; the others that see some, with the offsets of their cones. */
  private readonly whole: Int32Array;
  private readonly partViews: View[][];
  private readonly partCones: number[][];
  private readonly stale: Set<number>;
  private readonly dark: Map<number, ConvexPiece[]> = new Map();

  constructor(private readonly mesh: Mesh) {
    this.whole = new Int32Array(mesh.triangleCount);
    this.partViews = Array.from(this.whole, () => []);
    this.partCones = Array.from(this.whole, () => []);
    this.stale = new Set(this.whole.keys());
  }

  get views(): ReadonlySet<View> {
    return this.present;
  }

  add(view: View): void {
    if (this.present.has(view)) return;
    this.present.add(view);
    const { cones } = view;
    countWork(COST.coverageCone * (cones.length / 3));
    for (let cone = 0; cone < cones.length; cone += 3) {
      const triangle = cones[cone];
      if (cones[cone + 1] === NONE && cones[cone + 2] === NONE) this.whole[triangle]++;
      else {
        this.partViews[triangle].push(view);
        this.partCones[triangle].push(cone);
      }
      const pieces = this.dark.get(triangle);
      if (pieces && !this.stale.has(triangle)) this.record(triangle, outsideCone(pieces, view, cone));
    }
  }

  remove(view: View): void {
    if (!this.present.delete(view)) return;
    const { cones } = view;
    countWork(COST.coverageCone * (cones.length / 3));
    for (let cone = 0; cone < cones.length; cone += 3) {
      const triangle = cones[cone];
      if (cones[cone + 1] === NONE && cones[cone + 2] === NONE) this.whole[triangle]--;
      else {
        const at = this.partViews[triangle].lastIndexOf(view);
        this.partViews[triangle].splice(at, 1);
        this.partCones[triangle].splice(at, 1);
      }
      if (this.whole[triangle] === 0) this.stale.add(triangle);
    }
  }

  /** Makes these the guards. */
  replace(views: readonly View[]): void {
    const wanted = new Set(views);
    for (const view of wanted) this.add(view);
    for (const view of this.present) if (!wanted.has(view)) this.remove(view);
  }

  /** The triangles that are dark in part, or may be. */
  doubtfulTriangles(): number[] {
    return [...new Set([...this.dark.keys(), ...this.stale])];
  }

  /** The closures of a triangle's dark parts. */
  darkIn(triangle: number): readonly ConvexPiece[] {
    if (!this.stale.delete(triangle)) return this.dark.get(triangle) ?? NO_PIECES;
    const pieces = this.carve(triangle);
    this.record(triangle, pieces);
    return pieces;
  }

  darkPieces(): ConvexPiece[] {
    for (const triangle of this.stale) this.darkIn(triangle);
    countWork(COST.darkTriangle * this.dark.size);
    return [...this.dark.values()].flat();
  }

  /** For each of some views, a measure of what it would leave dark where any of them looks. 0 means nothing. */
  private darknessLeftBy(views: readonly View[]): number[] {
    const reached = new Set<number>();
    const outcomes = views.map((view) => {
      const left = new Map<number, readonly ConvexPiece[]>();
      for (let cone = 0; cone < view.cones.length; cone += 3) {
        const triangle = view.cones[cone];
        if (this.whole[triangle] > 0) continue;
        const pieces = left.get(triangle) ?? this.darkIn(triangle);
        if (pieces.length === 0) continue;
        left.set(triangle, outsideCone(pieces, view, cone));
        reached.add(triangle);
      }
      return left;
    });
    return outcomes.map((left) => {
      let sum = 0;
      for (const triangle of reached) {
        for (const { corners } of left.get(triangle) ?? this.darkIn(triangle))
          sum += Math.sqrt(Math.abs(ringArea(corners))) + Number.MIN_VALUE;
      }
      return sum;
    });
  }

  /** Of some views, the first that would leave nothing dark where any of them looks. */
  firstToLightAll(views: readonly View[]): View | undefined {
    const dark = new Set<number>();
    for (const { cones } of views) {
      for (let cone = 0; cone < cones.length; cone += 3) {
        if (this.whole[cones[cone]] === 0 && this.darkIn(cones[cone]).length > 0) dark.add(cones[cone]);
      }
    }
    return views.find((view) => this.wouldLight(view, dark));
  }

  private wouldLight(view: View, triangles: ReadonlySet<number>): boolean {
    const conesIn = new Map<number, number[]>();
    for (let cone = 0; cone < view.cones.length; cone += 3) {
      if (triangles.has(view.cones[cone])) append(conesIn, view.cones[cone], cone);
    }
    if (conesIn.size < triangles.size) return false;
    for (const [triangle, cones] of conesIn) {
      let pieces = this.darkIn(triangle);
      for (const cone of cones) pieces = outsideCone(pieces, view, cone);
      if (pieces.length > 0) return false;
    }
    return true;
  }

  /** Of some views, the one that would leave least dark. Areas are in doubles, so this is a good guess. */
  brightest(views: readonly View[]): View {
    const darkness = this.darknessLeftBy(views);
    return views[darkness.reduce((best, sum, i) => (sum < darkness[best] ? i : best), 0)];
  }

  /** Whether, without this guard, a piece that counts would be dark in a triangle that it looks into. */
  isNeeded(view: View, counts: (piece: ConvexPiece) => boolean): boolean {
    const { cones } = view;
    for (let cone = 0; cone < cones.length; cone += 3) {
      const seesWhole = cones[cone + 1] === NONE && cones[cone + 2] === NONE;
      if (this.carve(cones[cone], view, seesWhole ? 1 : 0).some(counts)) return true;
    }
    return false;
  }

  private record(triangle: number, pieces: ConvexPiece[]): void {
    if (pieces.length > 0) this.dark.set(triangle, pieces);
    else this.dark.delete(triangle);
  }

  private carve(triangle: number, without?: View, wholeWithout: number = 0): ConvexPiece[] {
    if (this.whole[triangle] > wholeWithout) return [];
    const views = this.partViews[triangle];
    let pieces = [wholeTriangle(this.mesh, triangle)];
    for (let i = 0; i < views.length && pieces.length > 0; i++) {
      if (views[i] !== without) pieces = outsideCone(pieces, views[i], this.partCones[triangle][i]);
    }
    return pieces;
  }
}

function outsideCone(pieces: readonly ConvexPiece[], { cones, origin, mesh }: View, cone: number): ConvexPiece[] {
  const right = cones[cone + 1] === NONE ? undefined : new Line(origin, mesh.points[cones[cone + 1]]);
  const left = cones[cone + 2] === NONE ? undefined : new Line(origin, mesh.points[cones[cone + 2]]);
  const rest: ConvexPiece[] = [];
  for (const piece of pieces) {
    const onRight = right && clipPiece(piece, right, -1);
    if (onRight) rest.push(onRight);
    const onLeft = onRight !== piece && left && clipPiece(piece, left, 1);
    if (onLeft) rest.push(onLeft);
  }
  return rest;
}
