import { median } from "simple-statistics";
import { counted, listed, quoted } from "../../support/messages.js";
import { FOR_HEURISTICS } from "./costs.js";
import type { AnalysisOptions } from "./groups.js";
import type { HeadToHead } from "./head-to-head.js";
import { readable } from "./number-style.js";
import type { RunRow } from "./run-table.js";
import { buildsIn } from "./versions.js";

/** Below this, no outcome of a signed-rank test has a p under 0.05, and a bootstrap interval is much too narrow. */
export const FEWEST_INSTANCES = 6;
/** Seconds. A shorter run is mostly what every solve costs, however often it is timed. */
const SHORTEST_RUN = 0.002;
/** Seconds. So short a time is mostly noise, unless the run was repeated. */
const SHORTEST_SINGLE_RUN = 0.1;

const CLOCKS = ["seconds", "cpuSeconds", "gapIntegral", "visibility", "arrangement", "matrix", "setCover", "coverage"];

type Groups = readonly { readonly rows: readonly RunRow[] }[];

function isTimed({ measure = "seconds" }: AnalysisOptions): boolean {
  return CLOCKS.includes(measure);
}

function processorsIn(rows: readonly RunRow[]): string[] {
  return [...new Set(rows.flatMap(({ cpu }) => (cpu == null ? [] : [String(cpu)])))];
}

function mixtures(groups: Groups, options: AnalysisOptions): string[] {
  const mixed = (kindsIn: (rows: readonly RunRow[]) => string[]): string[] | undefined =>
    groups.map(({ rows }) => kindsIn(rows)).find((kinds) => kinds.length > 1);
  const versions = mixed(buildsIn);
  const processors = isTimed(options) ? mixed(processorsIn) : undefined;
  const cautions: string[] = [];
  if (versions)
    cautions.push(
      `These runs mix versions of agplab: ${listed(versions)}. Runs are paired only within one: make them all in a new store.`,
    );
  if (processors)
    cautions.push(`These runs mix processors: ${listed(processors)}. Compare their work, or group by cpu.`);
  return cautions;
}

function isTooShort(row: RunRow): boolean {
  return row.seconds < (Number(row.repeats) > 1 ? SHORTEST_RUN : SHORTEST_SINGLE_RUN);
}

function shortTimes(groups: Groups, options: AnalysisOptions): string[] {
  const finished = groups.map(({ rows }) => rows.filter((row) => row.outcome === "finished"));
  const short = finished.filter((rows) => 2 * rows.filter(isTooShort).length > rows.length).flat();
  if (!isTimed(options) || short.length === 0) return [];
  const typical = `${readable(1000 * median(short.map((row) => row.seconds)), 2)} ms`;
  const which = groups.length > 1 ? "The times of some groups are" : "These times are";
  return [`${which} too short to mean much, at about ${typical}. Take larger galleries, or measure: "work".`];
}

function fewInstances(counts: readonly number[]): string[] {
  const few = counts.filter((count) => count > 0 && count < FEWEST_INSTANCES);
  if (few.length === 0) return [];
  const which = few.length === counts.length ? "This comparison rests" : "Parts of this comparison rest";
  const fewest = counted(Math.min(...few), "instance");
  return [
    `${which} on only ${fewest}. That is too few to tell a difference from chance: take ${FEWEST_INSTANCES} or more.`,
  ];
}

function say(cautions: readonly string[], { onWarning = console.warn }: AnalysisOptions): void {
  for (const caution of cautions) onWarning(caution);
}

/** Warns if a group's runs come from several versions or processors. */
export function warnOfMixtures(groups: Groups, options: AnalysisOptions): void {
  say(mixtures(groups, options), options);
}

/** Warns of all that makes a comparison of costs mean little. Each of its figures rests on one of the `counts` of instances. */
export function warnOfWeakness(groups: Groups, counts: readonly number[], options: AnalysisOptions): void {
  say([...mixtures(groups, options), ...shortTimes(groups, options), ...fewInstances(counts)], options);
}

/** The same for solvers that are held against the baseline. It also warns of instances that are left out for want of a proof. */
export function warnOfComparisons(groups: Groups, rivals: readonly HeadToHead[], options: AnalysisOptions): void {
  const counts = rivals.map(({ duels }) => duels.length);
  warnOfWeakness(groups, counts, options);
  const unproven = [...new Set(rivals.filter((rival) => rival.unproven > 0).map((rival) => quoted(rival.solver)))];
  if (unproven.length === 0) return;
  const what = `Instances that the baseline and ${listed(unproven)} finished without a proof are left out`;
  say([`${what}. ${FOR_HEURISTICS}.`], options);
}
