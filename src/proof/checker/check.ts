import { checkBound, type Part } from "./bound.js";
import { checkColumns, listing } from "./columns.js";
import { checkCover } from "./cover.js";
import { checkFloor, cornersOf, type Floor, locate, type Site } from "./floor.js";
import { LIMITS, Meter, Rejection, reject } from "./limits.js";
import { named, type Point, side } from "./plane.js";
import { readChoice, readJson, readList, readObject, readPoints, readSet, readWhole } from "./read.js";
import { viewsOf } from "./views.js";

export const CERTIFICATE_FORMAT = "agplab-certificate/1";

/** A certificate whose form is right. Nothing in it is trusted yet. */
export interface Claims {
  readonly problem: { readonly guards: "point" | "vertex"; readonly cover: "area" | "walls" };
  readonly polygon: readonly Point[][];
  readonly triangles: unknown;
  readonly guards: readonly Point[];
  readonly witnesses: readonly Point[];
  readonly lowerBound: number;
  readonly parts: readonly Part[];
}

function readPart(value: unknown, what: string, meter: Meter): Part {
  const part = readObject(value, what, ["witnesses", "columns", "bound", "proof"]);
  const witnesses = readWhole(part.witnesses, `the witnesses of ${what}`, LIMITS.points + 1);
  const columns = readList(part.columns, `the columns of ${what}`);
  for (const column of columns) meter.keep(200 + 40 * readList(column, `a column of ${what}`).length);
  return {
    witnesses,
    columns: columns.map((column) => readSet(column, `a column of ${what}`, witnesses)),
    bound: readWhole(part.bound, `the bound of ${what}`),
    proof: readList(part.proof, `the proof of ${what}`),
  };
}

function readClaims(value: unknown, meter: Meter): Claims {
  const what = "the certificate";
  const json = typeof value === "string" ? readJson(value, what) : value;
  readChoice(readObject(json, what).format, "the format", [CERTIFICATE_FORMAT]);
  const keys = ["format", "problem", "polygon", "triangles", "guards", "witnesses", "lowerBound", "parts"];
  const given = readObject(json, what, keys);
  const problem = readObject(given.problem, "the problem", ["guards", "cover"]);
  const rings = readList(given.polygon, "the polygon", LIMITS.points);
  const vertexCount = rings.reduce((sum: number, ring) => sum + readList(ring, "a ring").length, 0);
  if (vertexCount > LIMITS.points) reject(`the polygon is past the limit of ${LIMITS.points} vertices`);
  const witnesses = readPoints(given.witnesses, "witness", meter);
  const parts = readList(given.parts, "parts").map((part, p) => readPart(part, `part ${p + 1}`, meter));
  const shared = parts.reduce((sum, part) => sum + part.witnesses, 0);
  if (shared !== witnesses.length) reject(`there are ${witnesses.length} witnesses, but the parts have ${shared}`);
  return {
    problem: {
      guards: readChoice(problem.guards, "the problem's guards", ["point", "vertex"]),
      cover: readChoice(problem.cover, "the problem's cover", ["area", "walls"]),
    },
    polygon: rings.map((ring, r) => readPoints(ring, `ring ${r + 1}, vertex`, meter)),
    triangles: given.triangles,
    guards: readPoints(given.guards, "guard", meter),
    witnesses,
    lowerBound: readWhole(given.lowerBound, "lowerBound"),
    parts,
  };
}

/** The places where a guard or a witness may have to be. */
const PLACES = {
  "on the floor": ({ triangles }: Site): boolean => triangles.length > 0,
  "on a wall": ({ point, triangles }: Site): boolean =>
    triangles.some(({ shape, beyond }) => shape.some(({ line }, k) => !beyond[k] && side(line, point) === 0n)),
  "at a vertex": ({ point, triangles }: Site): boolean =>
    triangles.length > 0 && cornersOf(triangles[0]).some((corner) => corner.every((value, k) => value === point[k])),
};

function place(floor: Floor, points: readonly Point[], noun: string, where: keyof typeof PLACES, meter: Meter): Site[] {
  const sites = locate(floor.triangles, points, meter);
  const stray = sites.findIndex((site) => !PLACES[where](site));
  if (stray >= 0) reject(`${noun} ${stray + 1}, ${named(points[stray])}, is not ${where}`);
  return sites;
}

/** The parts take the witnesses in turn. These are their columns, with the witnesses numbered through. */
function allColumns(parts: readonly Part[]): number[][] {
  const columns: number[][] = [];
  let first = 0;
  for (const part of parts) {
    for (const column of part.columns) columns.push(column.map((witness) => first + witness));
    first += part.witnesses;
  }
  return columns;
}

/** Does some work, and puts a name before the reason if it is rejected. */
export function inStep<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Rejection ? new Rejection(`${name}: ${error.message}`) : error;
  }
}

/** The whole check, of a certificate or its text. It returns the claims if they are proven, and else throws a `Rejection`. */
export function provenClaims(certificate: unknown, mostSteps: number = LIMITS.steps): Claims {
  const meter = new Meter(mostSteps);
  const claims = inStep("format", () => readClaims(certificate, meter));
  const { problem, parts } = claims;
  const floor = inStep("polygon", () => checkFloor(claims.polygon, claims.triangles, meter));

  const forGuards = problem.guards === "vertex" ? "at a vertex" : "on the floor";
  const guards = inStep("guards", () => place(floor, claims.guards, "guard", forGuards, meter));
  inStep("cover", () => checkCover(floor, viewsOf(floor, guards, meter), problem.cover, meter));

  const forWitnesses = problem.cover === "walls" ? "on a wall" : "on the floor";
  const witnesses = inStep("witnesses", () => place(floor, claims.witnesses, "witness", forWitnesses, meter));
  const isListed = inStep("columns", () => listing(allColumns(parts), witnesses.length, meter));
  inStep("columns", () => checkColumns(floor, viewsOf(floor, witnesses, meter), isListed, problem.guards, meter));
  inStep("bound", () => checkBound(parts, claims.lowerBound, meter));
  return claims;
}

export function inWords({ problem, polygon, guards, lowerBound }: Claims): string {
  const count = `${guards.length} ${problem.guards} ${guards.length === 1 ? "guard covers" : "guards cover"}`;
  const cover = `${count} the ${problem.cover} of this polygon with ${polygon.flat().length} vertices`;
  if (lowerBound === guards.length) return `${cover}, and no fewer do`;
  return lowerBound > 0 ? `${cover}, and it takes at least ${lowerBound}` : cover;
}
