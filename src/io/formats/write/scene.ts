import type { Point } from "../../../geometry/exact/point.js";
import { Page } from "../../../geometry/floor/page.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { dataFault, ranksOf } from "../../../problem/guard-data.js";
import { InputError } from "../../../support/input-error.js";
import type { StoredSolution } from "../read-solution.js";
import { shownOf } from "./cameras.js";

/** How a gallery is drawn. */
export interface DrawOptions {
  /** Shade what each guard sees. By default only for cameras with headings. */
  readonly views?: boolean;
  /** Mark the solution's witnesses. Off by default. */
  readonly witnesses?: boolean;
  readonly title?: string;
}

export type Spot = readonly [number, number];

/** Okabe and Ito's palette, which readers with any common colour blindness can tell apart. */
export const PALETTE = ["0072B2", "E69F00", "009E73", "CC79A7", "56B4E9", "D55E00", "F0E442"] as const;
const VERMILION = 5;

/** A drawing on a page with y up, for SVG and TikZ alike. Colours are places in PALETTE. */
export interface Scene {
  readonly width: number;
  readonly height: number;
  readonly rooms: Spot[][][];
  readonly views: { readonly ring: Spot[]; readonly colour: number }[];
  readonly guards: { readonly spot: Spot; readonly radius: number; readonly colour: number; readonly index: number }[];
  /** The way in which each camera looks, by its index, as a step of length 1. Only cameras with headings have one. */
  readonly directions?: Spot[];
  readonly witnesses: Spot[];
  /** The number of each guard's colour, to be written beside it, so that colours differ in grey too. */
  readonly labels: { readonly spot: Spot; readonly text: string }[];
  /** Open chains, such as the path between the closest two guards. They have the palette's first colour. */
  readonly paths: Spot[][];
  /** The zones and points of the problem, each with its colour in hexadecimal. */
  readonly marks: { readonly hex: string; readonly rings: Spot[][]; readonly spots: Spot[] }[];
  /** The width of a wall's line. */
  readonly pen: number;
}

export function sceneOf(
  rooms: readonly Polygon[],
  solution: StoredSolution | undefined,
  options: DrawOptions,
  size: number,
): Scene {
  const page = new Page(rooms, size);
  const spots = (points: readonly Point[]): Spot[] => points.map((p) => page.place(p));
  const onPage = (spot: Spot): boolean => spot.every((value) => Math.abs(value) < 2 * size);
  // TeX has no lengths beyond some 45 pages.
  const isDrawable = (spot: Spot): boolean => spot.every((value) => Math.abs(value) < 40 * size);
  const { guards = [], witnesses = [], weights, colours, paths = [] } = solution ?? {};
  const vertices = rooms.reduce((sum, room) => sum + room.vertices.length, 0);
  const pen = (size / 800) * Math.min(2, Math.max(0.3, 25 / Math.sqrt(vertices)));
  const brightest = weights?.reduce((most, weight) => Math.max(most, weight), Number.MIN_VALUE) ?? 1;
  const { views = solution?.headings !== undefined } = options;
  const fault = dataFault(guards.length, { colours });
  if (fault) throw new InputError(fault);
  const ranks = colours && ranksOf(colours);
  const colour = (guard: number): number => (ranks?.[guard] ?? (views ? guard : VERMILION)) % PALETTE.length;
  const radius = (guard: number): number => (size / 500 + 2 * pen) * Math.sqrt((weights?.[guard] ?? 1) / brightest);
  const direction = (heading: number): Spot => {
    const angle = ((rooms[0].axes === "screen" ? -1 : 1) * heading * Math.PI) / 180;
    return [Math.cos(angle), Math.sin(angle)];
  };
  const { reaches, marks } = shownOf(rooms, solution, views);
  return {
    width: page.width,
    height: page.height,
    rooms: rooms.map((room) => room.rings.map(spots)),
    views: reaches.map((ring, i) => ({ ring: spots(ring), colour: colour(i) })).filter(({ ring }) => ring.length > 0),
    guards: spots(guards)
      .map((spot, i) => ({ spot, radius: radius(i), colour: colour(i), index: i }))
      .filter(({ spot }) => onPage(spot)),
    directions: solution?.headings?.map(direction),
    witnesses: options.witnesses ? spots(witnesses).filter(onPage) : [],
    labels: (colours ? spots(guards) : [])
      .map(([x, y], i) => ({ spot: [x + 1.2 * radius(i), y + radius(i)] as const, text: `${colours?.[i]}` }))
      .filter(({ spot }) => onPage(spot)),
    paths: paths.map(spots).filter((path) => path.length > 1 && path.every(onPage)),
    marks: marks.map(({ colour, zones = [], points = [] }) => ({
      hex: colour.slice(1),
      rings: zones.flatMap((zone) => zone.rings.map(spots)).filter((ring) => ring.every(isDrawable)),
      spots: spots(points),
    })),
    pen,
  };
}

/** The spot at some distance before a guard, or above one that has no heading. */
export function aheadOf({ spot: [x, y], index }: Scene["guards"][number], distance: number, scene: Scene): Spot {
  const [dx, dy] = scene.directions?.[index] ?? [0, 1];
  return [x + distance * dx, y + distance * dy];
}

/** A length on the page, to a thousandth. */
export function short(value: number): string {
  return String(Number(value.toFixed(3)));
}
