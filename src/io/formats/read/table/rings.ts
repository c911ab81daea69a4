import type { Point } from "../../../../geometry/exact/point.js";
import { samePoint } from "../../../../geometry/exact/predicates.js";
import type { Rings } from "../../../../geometry/floor/overlay.js";
import { append } from "../../../../support/lists.js";
import { listed } from "../../../../support/messages.js";
import { outlineFirst, type Shape } from "../../../floor-plan/shapes.js";
import type { Row } from "./columns.js";
import { type Columns, ringLike } from "./columns.js";

export interface Vertex extends Row {
  readonly point: Point;
}

type Group = readonly Vertex[];

/** Parts rows at their gaps. In a double-spaced file only the wider gaps count. */
function splitAtGaps(group: Group): Group[] {
  const usual = group.slice(1).reduce((least, { gap }) => Math.min(least, gap), Number.POSITIVE_INFINITY);
  const starts = group.flatMap(({ gap }, i) => (i === 0 || gap > usual ? i : []));
  return starts.map((start, i) => group.slice(start, starts[i + 1]));
}

/** An empty cell continues the ring above, as under a merged cell. */
function splitByName(group: Group, columns: readonly number[]): Group[] {
  const groups = new Map<string, Vertex[]>();
  let names: string[] = [];
  for (const vertex of group) {
    names = columns.map((column, i) => vertex.cells[column] || names[i]);
    const key = names.join("\n").toLowerCase();
    append(groups, key, vertex);
  }
  return [...groups.values()];
}

/** Rings that each repeat their first vertex need nothing between them. */
function splitAtClosings(points: readonly Point[]): Rings {
  const rings: Point[][] = [];
  let start = 0;
  for (let i = 3; i < points.length; i++) {
    if (i < start + 3 || !samePoint(points[i], points[start])) continue;
    rings.push(points.slice(start, i + 1));
    start = i + 1;
  }
  return start === points.length ? rings : [points];
}

function ringsOf(groups: readonly Group[], order: number): Rings {
  const sorted = (group: Group): Group => {
    const rank = (vertex: Vertex): number => Number(vertex.cells[order] || Number.NaN);
    const isNumbered = order >= 0 && new Set(group.map(rank).filter(Number.isFinite)).size === group.length;
    return isNumbered ? group.toSorted((a, b) => rank(a) - rank(b)) : group;
  };
  return outlineFirst(groups.flatMap((group) => splitAtClosings(sorted(group).map((vertex) => vertex.point))));
}

/** Each break doubles the readings to try. */
const MOST_DOUBTFUL_BREAKS = 4;

const isClosed = (group: Group): boolean =>
  group.length > 3 && samePoint(group[0].point, group[group.length - 1].point);
const firstLines = (groups: readonly Group[]): string =>
  listed(
    groups.map((group) => `${group[0].line}`),
    5,
  );

/** The readings in which some breaks are only stray rows. `doubtful` has the groups that may continue the one before. */
function otherReadings(groups: readonly Group[], doubtful: readonly Group[], order: number): Shape["otherwise"] {
  if (doubtful.length > MOST_DOUBTFUL_BREAKS) return [];
  return Array.from({ length: 2 ** doubtful.length - 1 }, (_, subset) => {
    const stray = doubtful.filter((_, bit) => (subset + 1) & (1 << bit));
    const joined: Group[] = [];
    for (const group of groups) joined.push(stray.includes(group) ? (joined.pop() ?? []).concat(group) : group);
    return {
      rings: ringsOf(joined, order),
      note: `no new ring is begun at line ${firstLines(stray)}, since that would make no polygon`,
    };
  });
}

/** Sorts the rows of a table into rings: by a ring column, else by the gaps between them. */
export function shapeOf(vertices: Group, columns: Columns): Shape {
  const named = splitByName(vertices, columns.ring);
  // A column that says only "hole" or not does not tell two holes apart.
  const isNumbered = columns.ring.some((i) => !/hole/i.test(columns.names[i]) && /\d/.test(vertices[0].cells[i] ?? ""));
  const hinted = columns.ring.length > 0 ? named : splitByName(vertices, ringLike(vertices, columns));
  const groups = isNumbered ? named : hinted.flatMap(splitAtGaps);
  const certain = new Set(named.map((group) => group[0]));
  const doubtful = groups.filter((group, i) => !certain.has(group[0]) && !isClosed(group) && !isClosed(groups[i - 1]));
  const label = groups.length > 1 ? `with a new ring from line ${firstLines(groups.slice(1))}` : undefined;
  return { rings: ringsOf(groups, columns.order), label, otherwise: otherReadings(groups, doubtful, columns.order) };
}
