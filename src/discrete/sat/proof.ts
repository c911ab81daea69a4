import { IntList } from "../../support/int-list.js";
import { toDimacs } from "./literals.js";

/** Marks a line as a deletion. No literal is this number. */
const DELETION = -(2 ** 31);

/** The clauses that were learnt and forgotten, in that order. */
export class Proof {
  private readonly numbers: IntList = new IntList();

  add(literals: Iterable<number>): void {
    for (const literal of literals) this.numbers.push(toDimacs(literal));
    this.numbers.push(0);
  }

  delete(literals: Iterable<number>): void {
    this.numbers.push(DELETION);
    this.add(literals);
  }

  /** As DRAT, ending with the empty clause. */
  toString(): string {
    return `${linesOf(this.numbers.view())}0\n`;
  }
}

const LINES_IN_A_PIECE = 4096;

/** Clauses that each end in a 0, one to a line. They are joined in pieces, as a string for each line takes much memory. */
export function linesOf(numbers: Int32Array): string {
  const pieces: string[] = [];
  let lines: string[] = [];
  let line = "";
  for (const number of numbers) {
    if (number !== 0) {
      line += number === DELETION ? "d " : `${number} `;
      continue;
    }
    lines.push(`${line}0\n`);
    line = "";
    if (lines.length === LINES_IN_A_PIECE) {
      pieces.push(lines.join(""));
      lines = [];
    }
  }
  return [...pieces, ...lines].join("");
}
