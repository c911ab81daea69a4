import { InputError } from "../../support/input-error.js";
import type { Certificate, CertificatePart, ProofLine } from "./certificate.js";

// VIPR (Cheung, Gleixner and Steffy) spells out every constraint, and knows only sums, rounding and case distinctions.
// With n columns, its constraint c is x[c] ≥ 0, constraint n + c is x[c] ≤ 1, and those of the witnesses follow.

/** Pairs of a number and a factor: of a variable in a constraint, or of a constraint in a sum. */
type Terms = (readonly [number, bigint | string])[];

/** Σ factors · x ≥ atLeast over a part's columns, and its number in the file. */
interface Stated {
  readonly number: number;
  readonly factors: readonly (readonly [column: number, factor: bigint])[];
  readonly atLeast: bigint;
}

/** Some columns of a part, and the number of the constraint that says that their sum is at most 0. */
interface Ban {
  readonly number: number;
  readonly columns: readonly number[];
}

function listed(terms: Terms): string {
  const kept = terms.filter(([, factor]) => factor !== 0n);
  return [kept.length, ...kept.map(([number, factor]) => `${number} ${factor}`)].join(" ");
}

/** The derived constraints of a file. */
class Derivations {
  readonly lines: string[] = [];

  constructor(
    readonly variableCount: number,
    private readonly first: number,
  ) {}

  /** Returns the new constraint's number. */
  add(constraint: string, reason: string): number {
    const number = this.first + this.lines.length;
    this.lines.push(`d${number} ${constraint} { ${reason} } -1`);
    return number;
  }
}

/** Translates the proof of one part, whose column c is the variable `offset` + c. */
class Translation {
  private readonly columns: readonly number[];
  private readonly lines: Iterator<ProofLine>;
  /** The assumption that fewer than `bound` columns are chosen. */
  private readonly fewer: number;

  constructor(
    private readonly file: Derivations,
    private readonly part: CertificatePart,
    private readonly offset: number,
  ) {
    this.columns = [...part.columns.keys()];
    this.lines = part.proof.values();
    this.fewer = file.add(`L ${part.bound - 1} ${this.ones(this.columns)}`, "asm");
  }

  /** Derives that the part takes `bound` columns, and returns that constraint's number. */
  conclude(rows: readonly Stated[]): number {
    const absurd = this.refuteCase([...rows], []);
    const enough = `G ${this.part.bound} ${this.ones(this.columns)}`;
    const assumed = this.file.add(enough, "asm");
    return this.file.add(enough, `uns ${absurd} ${this.fewer} ${assumed} ${assumed}`);
  }

  private ones(columns: readonly number[]): string {
    return listed(columns.map((c) => [this.offset + c, 1n]));
  }

  /** Translates the lines of one case, and returns the number of its 0 ≥ 1. */
  private refuteCase(constraints: Stated[], bansBefore: readonly Ban[]): number {
    let bans = bansBefore;
    for (;;) {
      const line: ProofLine = this.lines.next().value;
      if (line.rule === "split") return this.split(line.columns, constraints, bans);
      const used = line.constraints.map((number) => constraints[number]);
      if (line.rule === "cut") {
        constraints.push(this.cut(used));
        continue;
      }
      const ban = this.weigh(used, line.weights.map(BigInt), BigInt(line.unit), bans);
      if (!ban.columns) return this.skipCase(line, ban.number);
      bans = [{ number: ban.number, columns: ban.columns }];
    }
  }

  /** A case can be absurd before its last line. Then the rest of its lines are passed over. */
  private skipCase(current: ProofLine, absurd: number): number {
    for (let open = current.rule === "refute" ? 0 : 1; open > 0; ) {
      const { rule } = this.lines.next().value;
      if (rule === "split") open++;
      if (rule === "refute") open--;
    }
    return absurd;
  }

  private split(columns: readonly number[], constraints: readonly Stated[], bans: readonly Ban[]): number {
    const one = this.file.add(`G 1 ${this.ones(columns)}`, "asm");
    const stated = { number: one, factors: columns.map((c) => [c, 1n] as const), atLeast: 1n };
    const withOne = this.refuteCase([...constraints, stated], bans);
    const none = this.file.add(`L 0 ${this.ones(columns)}`, "asm");
    const withNone = this.refuteCase([...constraints], [...bans, { number: none, columns }]);
    return this.file.add("G 1 0", `uns ${withOne} ${one} ${withNone} ${none}`);
  }

  private addUp(used: readonly Stated[], weights: readonly bigint[]): { loads: bigint[]; sum: bigint } {
    const loads = this.columns.map(() => 0n);
    let sum = 0n;
    for (const [k, { factors, atLeast }] of used.entries()) {
      for (const [c, factor] of factors) loads[c] += weights[k] * factor;
      sum += weights[k] * atLeast;
    }
    return { loads, sum };
  }

  /** Adding x ≥ 0 makes an odd load even. */
  private cut(used: readonly Stated[]): Stated {
    const { loads, sum } = this.addUp(
      used,
      used.map(() => 1n),
    );
    const odd = this.columns.filter((c) => loads[c] % 2n === 1n).map((c) => this.offset + c);
    const halves: Terms = [...used.map(({ number }) => number), ...odd].map((number) => [number, "1/2"]);
    const factors = this.columns.filter((c) => loads[c] > 0n).map((c) => [c, (loads[c] + 1n) / 2n] as const);
    const atLeast = (sum + 1n) / 2n;
    const left = listed(factors.map(([c, factor]) => [this.offset + c, factor]));
    return { number: this.file.add(`G ${atLeast} ${left}`, `rnd ${listed(halves)}`), factors, atLeast };
  }

  /**
   * Sums the constraints and `fewer` to Σ (unit - load) · x ≤ unit · (bound - 1) - sum. The bans and the bounds on x then
   * bring each factor to 0, or to room + 1 for a column that is banned from now on. Without room, 0 ≤ room is absurd.
   */
  private weigh(
    used: readonly Stated[],
    weights: readonly bigint[],
    unit: bigint,
    bans: readonly Ban[],
  ): { number: number; columns?: number[] } {
    const { file, offset } = this;
    const { loads, sum } = this.addUp(used, weights);
    const factors = loads.map((load) => unit - load);
    const banned = new Set(bans.flatMap(({ columns }) => columns));
    const overloaded = this.columns.filter((c) => factors[c] < 0n && !banned.has(c));
    const room = overloaded.reduce((left, c) => left - factors[c], unit * BigInt(this.part.bound - 1) - sum);
    const columns = room < 0n ? [] : this.columns.filter((c) => banned.has(c) || factors[c] > room);
    const large = sum + (room < 0n ? 0n : room + 1n);

    const terms: Terms = [[this.fewer, unit], ...used.map(({ number }, k) => [number, -weights[k]] as const)];
    for (const ban of bans) {
      terms.push([ban.number, large]);
      for (const c of ban.columns) factors[c] += large;
    }
    for (const c of columns) factors[c] -= room + 1n;
    for (const [c, excess] of factors.entries()) {
      terms.push([excess < 0n ? file.variableCount + offset + c : offset + c, -excess]);
    }
    if (room < 0n) return { number: file.add("G 1 0", `lin ${listed(terms)}`) };
    const scaled = file.add(`L ${room} ${listed(columns.map((c) => [offset + c, room + 1n]))}`, `lin ${listed(terms)}`);
    return { number: file.add(`L 0 ${this.ones(columns)}`, `rnd 1 ${scaled} 1/${room + 1n}`), columns };
  }
}

function rowsOfPart({ witnesses, columns }: CertificatePart, first: number): Stated[] {
  const holders: [number, bigint][][] = Array.from({ length: witnesses }, () => []);
  for (const [c, column] of columns.entries()) for (const witness of column) holders[witness].push([c, 1n]);
  return holders.map((factors, row) => ({ number: first + row, factors, atLeast: 1n }));
}

/**
 * The set cover of a certificate that `certify` made, with the proof of its lower bound, as the lines of a VIPR file.
 * Variable x7 is the eighth column, and constraint w7 the eighth witness, counted through all parts.
 */
export function viprLines({ parts, witnesses, lowerBound }: Certificate): string[] {
  if (lowerBound === 0) throw new InputError("the solution claims no lower bound, so there is no proof for VIPR");
  const count = parts.reduce((sum, part) => sum + part.columns.length, 0);
  const variables = Array.from({ length: count }, (_, c) => c);
  const file = new Derivations(count, 2 * count + witnesses.length);
  const covering: string[] = [];
  const bounds: Terms = [];
  let offset = 0;
  for (const part of parts) {
    const rows = rowsOfPart(part, 2 * count + covering.length);
    for (const { factors } of rows) {
      covering.push(`w${covering.length} G 1 ${listed(factors.map(([c, factor]) => [offset + c, factor]))}`);
    }
    bounds.push([new Translation(file, part, offset).conclude(rows), 1n]);
    offset += part.columns.length;
  }
  file.add(`G ${parts.reduce((sum, part) => sum + part.bound, 0)} OBJ`, `lin ${listed(bounds)}`);
  return [
    "VER 1.0",
    `VAR ${count}`,
    variables.map((c) => `x${c}`).join(" "),
    `INT ${count}`,
    variables.join(" "),
    "OBJ min",
    listed(variables.map((c) => [c, 1n])),
    `CON ${2 * count + witnesses.length} ${2 * count}`,
    ...variables.map((c) => `low${c} G 0 1 ${c} 1`),
    ...variables.map((c) => `high${c} L 1 1 ${c} 1`),
    ...covering,
    `RTP range ${lowerBound} inf`,
    "SOL 0",
    `DER ${file.lines.length}`,
    ...file.lines,
  ];
}
