import { InputError } from "../../support/input-error.js";
import { COST, countWork } from "../../support/work.js";
import { Line } from "../exact/line.js";
import { type Point, type PointLike, toPoint } from "../exact/point.js";
import { comparePoints, samePoint } from "../exact/predicates.js";
import { placeName } from "../polygon/faults.js";
import type { Mesh } from "../polygon/mesh.js";
import { checkGallery, type Polygon } from "../polygon/polygon.js";
import { SweepStatus } from "../polygon/sweep-status.js";
import { conesOfPieces } from "./piece-cones.js";
import { NONE, View } from "./view.js";

/** The directions from the origin to some corners, numbered anticlockwise. Corners on one ray share a number. */
interface Rays {
  readonly ofCorner: Int32Array;
  readonly count: number;
}

function sortRays({ points }: Mesh, origin: Point, corners: ReadonlySet<number>): Rays {
  const rays = Array.from(corners, (corner) => ({
    corner,
    half: comparePoints(origin, points[corner]),
    line: new Line(origin, points[corner]),
  }));
  const compare = (a: (typeof rays)[0], b: (typeof rays)[0]): number => a.half - b.half || b.line.turn(a.line);
  rays.sort(compare);
  const ofCorner = new Int32Array(points.length).fill(-1);
  let count = 0;
  rays.forEach((ray, i) => {
    if (i === 0 || compare(rays[i - 1], ray) !== 0) count++;
    ofCorner[ray.corner] = count - 1;
  });
  return { ofCorner, count };
}

/** Of two walls that face the origin and that one ray crosses, whether it meets the first one first. */
function isNearer(first: Line, second: Line): boolean {
  const [from, to] = [first.side(second.from), first.side(second.to)];
  const isSecondOnOneSide = from * to >= 0;
  if (isSecondOnOneSide) return from + to < 0;
  return second.side(first.from) + second.side(first.to) > 0;
}

/** Turns a ray once round the origin. Returns the nearest facing wall between each ray and the next. */
function nearestWalls({ walls, next }: Mesh, facing: readonly number[], { ofCorner, count }: Rays): Int32Array {
  const crossed = new SweepStatus();
  const seek = (wall: number): void => crossed.seek((other) => other !== wall && isNearer(walls[other], walls[wall]));
  const insert = (wall: number): void => {
    seek(wall);
    crossed.insert(wall);
  };
  const starting = Array.from({ length: count }, (): number[] => []);
  const ending = Array.from({ length: count }, (): number[] => []);
  for (const wall of facing) {
    starting[ofCorner[wall]].push(wall);
    ending[ofCorner[next[wall]]].push(wall);
    if (ofCorner[wall] > ofCorner[next[wall]]) insert(wall);
  }
  return Int32Array.from(starting, (_, ray) => {
    for (const wall of ending[ray]) {
      seek(wall);
      crossed.removeAfter();
    }
    starting[ray].forEach(insert);
    crossed.seek(() => false);
    return crossed.after;
  });
}

/** Adds the pieces of wall in sight from the ray through the corner `first` anticlockwise to that through `last`. */
function addPieces(mesh: Mesh, rays: Rays, nearest: Int32Array, first: number, last: number, pieces: number[]): void {
  const { ofCorner, count } = rays;
  let ray = ofCorner[first];
  let right = first;
  do {
    const wall = nearest[ray];
    if (ofCorner[wall] === ray) right = wall;
    do ray = (ray + 1) % count;
    while (ray !== ofCorner[last] && nearest[ray] === wall);
    // A piece that stops short of its wall's end does so at the corner where a nearer wall starts.
    const hiding = ray === ofCorner[last] ? last : nearest[ray];
    const left = ofCorner[mesh.next[wall]] === ray ? mesh.next[wall] : hiding;
    pieces.push(wall, right, left);
    right = left;
  } while (ray !== ofCorner[last]);
}

/** For an origin on the boundary: the wall that leaves it and the wall that arrives, for each angle of floor there. */
function anglesAt(mesh: Mesh, origin: Point, inLine: readonly number[]): [number, number][] {
  return inLine.flatMap((wall): [number, number][] => {
    const { from, to } = mesh.walls[wall];
    if (samePoint(from, origin)) return [[wall, mesh.previous[wall]]];
    return comparePoints(from, origin) === comparePoints(origin, to) ? [[wall, wall]] : [];
  });
}

/**
 * The same visibility polygon as `view` gives, by a rotational sweep in O(n log n). It looks at every wall, so it is
 * much slower where a point sees little.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * sweptView(room, [2, 1]).area; // 2
 */
export function sweptView(gallery: Polygon, from: PointLike): View {
  const { mesh } = checkGallery(gallery);
  const origin = toPoint(from);
  const home = mesh.trianglesAt(origin);
  if (home.length === 0) throw new InputError(`the point ${placeName(origin)} lies outside the polygon`);
  const sides = mesh.walls.map((wall) => wall.side(origin));
  countWork(COST.sweptWall * sides.length);
  const wallsWith = (side: number): number[] => [...sides.keys()].filter((wall) => sides[wall] === side);
  const facing = wallsWith(1);
  const angles = anglesAt(mesh, origin, wallsWith(0));
  const start = mesh.corner[3 * home[0]];
  const limits = angles.length > 0 ? angles.flatMap(([leaving, arriving]) => [mesh.next[leaving], arriving]) : [start];
  const rays = sortRays(mesh, origin, new Set(facing.flatMap((wall) => [wall, mesh.next[wall]]).concat(limits)));
  const nearest = nearestWalls(mesh, facing, rays);
  const pieces: number[] = [];
  if (angles.length === 0) addPieces(mesh, rays, nearest, start, start, pieces);
  for (const [leaving, arriving] of angles) {
    pieces.push(leaving, NONE, mesh.next[leaving]);
    addPieces(mesh, rays, nearest, mesh.next[leaving], arriving, pieces);
    pieces.push(arriving, arriving, NONE);
  }
  return new View(mesh, origin, Int32Array.from(pieces), conesOfPieces(mesh, origin, home, pieces));
}
