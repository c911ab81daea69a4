import { type Point, toPoint } from "../../geometry/exact/point.js";
import { distinctPoints } from "../../geometry/exact/predicates.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { Claim } from "../../problem/verdict.js";
import { byRoom } from "../../solvers/rooms/by-room.js";
import type { Budget } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import { CERTIFICATE_FORMAT } from "../checker/check.js";
import { blocksOf, sightFrom } from "./blocks.js";
import type { Certificate } from "./certificate.js";
import { Prover, proveTogether, totals } from "./prover.js";
import { writePart } from "./write-part.js";

/** A claim that is false, or that could not be proven. */
export class Unproven extends InputError {}

function proversOf(
  room: Polygon,
  given: { guards: readonly Point[]; witnesses: readonly Point[]; problem: Certificate["problem"] },
  budget: Budget,
): Prover[] {
  // Any room needs a guard, so a solution need not give a witness for that.
  const witnesses = given.witnesses.length > 0 ? distinctPoints(given.witnesses) : [room.vertices[0]];
  const sight = sightFrom(room, given.guards, witnesses).map((rows) => rows.map((row) => witnesses[row]));
  return blocksOf(room, witnesses, given.problem.guards, budget).map((block) => {
    if (block.witnesses.length === 1) return new Prover(block, []);
    const rowOf = new Map(block.witnesses.map((witness, row) => [witness, row]));
    const hints = sight.map((seen) => seen.flatMap((witness) => rowOf.get(witness) ?? []));
    return new Prover(
      block,
      hints.filter((rows) => rows.length > 0),
    );
  });
}

function trianglesOf(rooms: readonly Polygon[]): number[][] {
  let first = 0;
  return rooms.flatMap(({ mesh, vertices }) => {
    const corners = Array.from(mesh.corner, (corner) => first + corner);
    first += vertices.length;
    return Array.from({ length: mesh.triangleCount }, (_, t) => corners.slice(3 * t, 3 * t + 3));
  });
}

/** A certificate as the solvers' own code sees it. It is worth nothing until it is checked. */
export async function draftCertificate(rooms: readonly Polygon[], claim: Claim, budget: Budget): Promise<Certificate> {
  // `certify` has refused all other problems.
  const problem = {
    guards: claim.problem?.guards ?? "point",
    cover: claim.problem?.cover ?? "area",
  } as Certificate["problem"];
  const lowerBound = Math.ceil(claim.lowerBound ?? 0);
  const guards = claim.guards.map(toPoint);
  const witnesses = (claim.witnesses ?? []).map(toPoint);
  const ofGuard = byRoom(rooms, guards, "guard");
  const ofWitness = byRoom(rooms, witnesses, "witness");
  const [stray] = [...ofGuard.faults, ...ofWitness.faults];
  if (stray) throw new Unproven(`the claim is false: ${stray}`);

  const provers = (lowerBound > 0 ? rooms : []).flatMap((room, r) =>
    proversOf(room, { guards: ofGuard.within(r, guards), witnesses: ofWitness.within(r, witnesses), problem }, budget),
  );
  await proveTogether(provers, lowerBound, budget);
  const { lower, upper } = totals(provers);
  if (upper < lowerBound) {
    const fewer = `${counted(upper, "guard")} can see all the witnesses`;
    throw new Unproven(`the claim is false: ${fewer}, so these do not prove a lower bound of ${lowerBound}`);
  }
  if (lower < lowerBound) {
    throw new Unproven(
      `the set cover is too large for the branch and cut, which proves only ${lower} of ${lowerBound}`,
    );
  }

  const written = provers.map(({ block, known, argument }) => writePart(block, known.lowerBound, argument));
  const exact = (points: readonly Point[]): [string, string][] => points.map((point) => point.toJSON());
  return {
    format: CERTIFICATE_FORMAT,
    problem,
    lowerBound,
    guards: exact(guards),
    polygon: rooms.flatMap((room) => room.rings.map(exact)),
    triangles: trianglesOf(rooms),
    witnesses: written.flatMap((one) => exact(one.witnesses)),
    parts: written.map(({ part }) => part),
  };
}
