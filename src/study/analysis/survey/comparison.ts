import { geometricMean, mean } from "simple-statistics";
import { groupedBy } from "../../../support/grouped-by.js";
import { InputError } from "../../../support/input-error.js";
import { listed } from "../../../support/messages.js";
import { widened } from "../bound.js";
import { FEWEST_INSTANCES } from "../cautions.js";
import { wilsonInterval } from "../statistics/wilson.js";
import { contentsOf, type Row, type Tabular } from "../table.js";
import { CLASSES_WITH_HOLES, TABLE_10_SIZES } from "./published.js";
import { surveyTable } from "./survey-table.js";

const KEYS = ["class", "hasHoles", "n"];

/** How far from the survey's figure still agrees with it. Its own rates, of 30 galleries, are uncertain by up to 17 points. */
const POINTS = 20;
const FACTOR = 1.5;

const VERDICTS = ["agrees", "higher", "lower", "too close to call", "not comparable"] as const;
type Verdict = (typeof VERDICTS)[number];

/** One of our figures, with the number of galleries that it rests on and its 95% interval, as far as they are known. */
interface Estimate {
  readonly galleries: number | null;
  readonly ours: number | null;
  readonly low: number | null;
  readonly high: number | null;
}

export interface Comparison {
  /** One row for each of our figures: its group and solver, an `Estimate`, the survey's figure and the verdict. */
  readonly rows: Row[];
  readonly summary: string;
}

function numberIn(row: Row, column: string): number | null {
  return typeof row[column] === "number" ? row[column] : null;
}

function estimateOf(row: Row, column: string): Estimate {
  const ours = numberIn(row, column);
  if (column === "speedup") {
    return { galleries: numberIn(row, "instances"), ours, low: numberIn(row, "low"), high: numberIn(row, "high") };
  }
  const galleries = numberIn(row, "runs");
  if (ours === null || !galleries) return { galleries, ours, low: null, high: null };
  const { low, high } = wilsonInterval(ours / 100, galleries);
  return { galleries, ours, low: 100 * low, high: 100 * high };
}

/** The survey's rows for the same solver, size and classes. None unless it has a figure for each of those classes. */
function counterparts(row: Row, published: readonly Row[]): Row[] {
  const hasHoles = (other: Row): unknown => other.hasHoles ?? CLASSES_WITH_HOLES.includes(String(other.class));
  const isLikeSize = (other: Row): boolean =>
    "n" in other ? other.n === row.n : Number(row.n) >= TABLE_10_SIZES.least && Number(row.n) <= TABLE_10_SIZES.most;
  const alike = published.filter((other) => other.solver === row.solver && isLikeSize(other));
  if (!("class" in published[0])) {
    if (!("hasHoles" in published[0])) return alike;
    if ("hasHoles" in row) return alike.filter((other) => other.hasHoles === row.hasHoles);
    return alike.length === 2 ? alike : [];
  }
  if ("class" in row) return alike.filter((other) => other.class === row.class);
  const pooled = alike.filter((other) => !("hasHoles" in row) || hasHoles(other) === row.hasHoles);
  return pooled.length === ("hasHoles" in row ? 3 : 6) ? pooled : [];
}

function verdictOf({ galleries, low, high }: Estimate, theirs: number | null, isRatio: boolean): Verdict {
  if (theirs === null || !galleries) return "not comparable";
  if (low === null || high === null || galleries < FEWEST_INSTANCES) return "too close to call";
  const least = isRatio ? theirs / FACTOR : theirs - POINTS;
  const most = isRatio ? theirs * FACTOR : theirs + POINTS;
  if (low > most) return "higher";
  if (high < least) return "lower";
  return low >= least && high <= most ? "agrees" : "too close to call";
}

function summaryOf(rows: readonly Row[], isRatio: boolean): string {
  const byVerdict = groupedBy(rows, (row) => row.verdict as Verdict);
  const counts = VERDICTS.flatMap((verdict) =>
    byVerdict.has(verdict) ? `${verdict}: ${byVerdict.get(verdict)?.length}` : [],
  );
  const tolerance = isRatio ? `a factor of ${FACTOR}` : `${POINTS} points`;
  const sentences = [
    `Verdicts: ${counts.join("; ") || "none"}.`,
    `To agree, our whole interval must lie within ${tolerance} of the survey's figure.`,
  ];
  if (!isRatio && byVerdict.has("lower"))
    sentences.push("A limit under the survey's 20 minutes can make a rate lower.");
  return sentences.join(" ");
}

/** Holds a table of ours against the survey's table of that number: one comparison for each figure that it gives. */
export function compareWithSurvey(number: number, ours: Tabular): Map<string, Comparison> {
  const published = contentsOf(surveyTable(number));
  const own = contentsOf(ours);
  const mayBePooled = own.columns.includes("class") ? ["class"] : ["class", "hasHoles"];
  const missing = published.columns.filter((name) => !mayBePooled.includes(name) && !own.columns.includes(name));
  if (missing.length > 0) throw new InputError(`to compare with table ${number}, yours needs ${listed(missing)}`);
  const keys = [...own.columns.filter((name) => KEYS.includes(name)), "solver"];

  function compare(column: string): Comparison {
    const isRatio = column === "speedup";
    const rows = own.rows.flatMap((row) => {
      const figures = counterparts(row, published.rows).map((other) => other[column] as number);
      const survey = figures.length > 1 ? (isRatio ? geometricMean : mean)(figures) : (figures[0] ?? null);
      const estimate = estimateOf(row, column);
      const isBaseline = isRatio && estimate.ours === 1 && estimate.low === null;
      if (isBaseline) return [];
      const key = Object.fromEntries(keys.map((name) => [name, row[name]]));
      const verdict = verdictOf({ ...estimate, ...widened(estimate, row.bound) }, survey, isRatio);
      return [{ ...key, ...estimate, ...(row.bound ? { bound: row.bound } : {}), survey, verdict }];
    });
    return { rows, summary: summaryOf(rows, isRatio) };
  }
  const figures = published.columns.filter((name) => name !== "solver" && !KEYS.includes(name));
  return new Map(figures.map((column) => [column, compare(column)]));
}
