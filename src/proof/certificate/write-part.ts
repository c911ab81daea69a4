import type { Argument, Origin, Weighing } from "../../discrete/set-cover/branch-and-cut/argument.js";
import { indices, rowsOf } from "../../discrete/set-cover/matrix.js";
import type { Point } from "../../geometry/exact/point.js";
import { type Block, restricted } from "./blocks.js";
import type { CertificatePart, ProofLine } from "./certificate.js";

/** The rows, cuts and splits that some duals of the argument rest on. */
function usedIn(whole: Argument): Set<Origin> {
  const used = new Set<Origin>();
  const open = [whole];
  for (let argument = open.pop(); argument; argument = open.pop()) {
    const { steps, closing, cases } = argument;
    if (cases) open.push(cases.withOne, cases.withNone);
    for (const step of cases ? steps : [...steps, closing as Weighing]) {
      if ("origins" in step) for (const origin of step.origins) used.add(origin);
    }
  }
  // A set's loop also visits what is added on the way.
  for (const origin of used) {
    if (typeof origin === "object" && "parts" in origin) for (const part of origin.parts) used.add(part);
  }
  return used;
}

/**
 * An argument as a part of a certificate, with only the witnesses and cuts that it uses. Columns that then lie within
 * others go too: what refutes all covers also refutes those that do without some columns.
 */
export function writePart(
  block: Block,
  bound: number,
  whole: Argument,
): { witnesses: readonly Point[]; part: CertificatePart } {
  const used = usedIn(whole);
  const rows = indices(block.matrix.rowCount).filter((row) => used.has(row));
  const { witnesses, matrix, columns } = restricted(block, rows);
  const columnNumbers = new Map(Array.from(columns, (c, number) => [c, number]));
  const numbers = new Map<Origin, number>(Array.from(rows, (row, number) => [row, number]));
  const numbered = (origins: readonly Origin[]): number[] => origins.map((origin) => numbers.get(origin) as number);
  const proof: ProofLine[] = [];

  function weigh(rule: "ban" | "refute", { unit, origins, weights }: Weighing): void {
    proof.push({ rule, unit, constraints: numbered(origins), weights });
  }

  function write({ steps, closing, cases }: Argument, constraintsBefore: number): void {
    let count = constraintsBefore;
    for (const step of steps) {
      if ("origins" in step) {
        weigh("ban", step);
      } else if (used.has(step)) {
        proof.push({ rule: "cut", constraints: numbered(step.parts) });
        numbers.set(step, count++);
      }
    }
    if (!cases) {
      weigh("refute", closing as Weighing);
      return;
    }
    proof.push({ rule: "split", columns: cases.split.columns.flatMap((c) => columnNumbers.get(c) ?? []) });
    numbers.set(cases.split, count);
    write(cases.withOne, count + 1);
    write(cases.withNone, count);
  }

  write(whole, rows.length);
  const listed = Array.from(columns, (_, c) => Array.from(rowsOf(matrix, c)));
  return { witnesses, part: { witnesses: rows.length, bound, columns: listed, proof } };
}
