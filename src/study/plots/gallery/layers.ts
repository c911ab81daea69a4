import type { Arrangement } from "../../../geometry/arrangement/arrangement.js";
import type { Avp } from "../../../geometry/arrangement/avp.js";
import { type Point, point } from "../../../geometry/exact/point.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import type { Mark } from "../../../problem/conditions/condition.js";
import { styleOf } from "../chart.js";
import { type Attributes, COLOURS, INK, translucent } from "../figure.js";
import type { Canvas, Ring } from "./canvas.js";

const [BLUE, ORANGE, , , , VERMILION] = COLOURS;
const SAMPLES_OF_LIGHT = 140;

function inLegend(name: string, isFirst: boolean = true): Attributes {
  return { name, legendgroup: name, showlegend: isFirst };
}

/** The width of a wall's line, by which markers are sized too. It is thinner where there are many vertices. */
export function penFor(rooms: readonly Polygon[]): number {
  const vertices = rooms.reduce((sum, room) => sum + room.vertices.length, 0);
  return Math.min(1.6, Math.max(0.4, 18 / Math.sqrt(vertices)));
}

export function floorLayer(canvas: Canvas, rooms: readonly Polygon[]): Attributes[] {
  const holes = rooms.flatMap((room) => room.holes.map((hole) => [hole]));
  const floors = rooms.map((room) => (rooms.length > 1 ? room.rings : [room.outline]));
  const floor = { ...canvas.areas(floors, "#faf8f2"), ...inLegend("floor", false) };
  const obstacles = { ...canvas.areas(holes, "#b8bcc2"), ...inLegend("holes", false) };
  // A room may lie in another's hole.
  return holes.length === 0 ? [floor] : rooms.length > 1 ? [obstacles, floor] : [floor, obstacles];
}

export function wallLayer(canvas: Canvas, rooms: readonly Polygon[], width: number): Attributes {
  const walls = canvas.outlines(rooms.flatMap((room) => room.rings));
  return { ...walls, line: { color: INK, width, simplify: false }, ...inLegend("walls", false) };
}

/** One trace for each colour, and not for each view, so that a thousand views stay quick. */
export function viewLayer(canvas: Canvas, views: readonly Ring[], inkOf: (view: number) => string): Attributes[] {
  return [...new Set(views.map((_, i) => inkOf(i)))].map((colour, c) => {
    const regions = views
      .filter((_, i) => inkOf(i) === colour)
      .filter((ring) => ring.length > 0)
      .map((ring) => [ring]);
    return { ...canvas.areas(regions, translucent(colour, 0.25)), ...inLegend("views", c === 0) };
  });
}

export function avpLayer(canvas: Canvas, { views, light, shadow }: Arrangement): Attributes[] {
  const ofKind = (avps: readonly Avp[], kind: Avp["kind"]): Avp["rings"][] =>
    avps.filter((avp) => avp.kind === kind).map((avp) => avp.rings);
  const edges = ofKind(light, "edge").flat();
  const vertices = ofKind(light, "vertex").flat(2);
  const thin = inLegend("light AVPs", false);
  return [
    { ...canvas.areas(ofKind(shadow, "face"), translucent(BLUE, 0.55)), ...inLegend("shadow AVPs") },
    { ...canvas.areas(ofKind(light, "face"), translucent(ORANGE, 0.7)), ...inLegend("light AVPs") },
    {
      ...canvas.outlines(views.map((seen) => seen.boundary)),
      line: { color: "#8a8f98", width: 0.6 },
      ...inLegend("arrangement", false),
    },
    { ...canvas.outlines(edges), line: { color: ORANGE, width: 4 }, ...thin },
    { ...canvas.path(vertices), mode: "markers", marker: { color: ORANGE, size: 11, symbol: "diamond" }, ...thin },
  ].filter((trace: Attributes) => trace.x.length > 0);
}

/** A ring of two points is a stretch of wall. */
export function darkLayer(canvas: Canvas, rings: readonly Ring[]): Attributes[] {
  if (rings.length === 0) return [];
  if (rings[0].length === 2)
    return [{ ...canvas.outlines(rings), line: { color: VERMILION, width: 5 }, ...inLegend("not covered") }];
  const pieces = rings.map((ring) => [ring]);
  // The line closes the seams between pieces, and keeps the thinnest sliver in sight.
  return [{ ...canvas.areas(pieces, "#3b3f58"), line: { color: "#3b3f58", width: 1 }, ...inLegend("dark") }];
}

export function markLayer(canvas: Canvas, mark: Mark, pen: number): Attributes[] {
  const { name, colour: color, zones = [], dash, points = [], symbol } = mark;
  if (zones.length === 0)
    return pointLayer(canvas, name, points, { color, symbol, size: 3 + 4 * pen, line: { color: INK, width: 0.6 } });
  const outlines = canvas.outlines(zones.flatMap((zone) => zone.rings));
  return [{ ...outlines, line: { color, dash, width: 2 }, ...inLegend(name) }];
}

/** Samples the light on a grid. The colours are logarithmic, from 1, which is just enough. */
export function lightLayer(canvas: Canvas, rooms: readonly Polygon[], light: (at: Point) => number): Attributes {
  const steps = ([low, high]: number[], share: number): number[] => {
    const count = Math.max(2, Math.round(SAMPLES_OF_LIGHT * Math.min(1, share)));
    return Array.from({ length: count }, (_, i) => low + ((i + 0.5) * (high - low)) / count);
  };
  const [x, y] = [steps(canvas.xRange, 1 / canvas.aspect), steps(canvas.yRange, canvas.aspect)];
  const level = (at: Point): number | null =>
    rooms.some((room) => room.contains(at)) ? +Math.log2(Math.max(light(at), 0.25)).toFixed(2) : null;
  const z = y.map((row) => x.map((column) => level(point(column, row))));
  const ticks = { tickvals: [-1, 0, 1, 2, 3], ticktext: ["≤ ½", "1", "2", "4", "≥ 8"] };
  const colorbar = { title: { text: "light" }, thickness: 12, len: 0.7, ...ticks };
  return { type: "heatmap", x, y, z, zmin: -1, zmax: 3, colorscale: "Cividis", colorbar, hoverinfo: "skip" };
}

export function pointLayer(canvas: Canvas, name: string, points: readonly Point[], marker: Attributes): Attributes[] {
  const hover = { hoverinfo: canvas.isLiteral ? "x+y+name" : "name" };
  return points.length === 0 ? [] : [{ ...canvas.path(points), mode: "markers", marker, ...hover, ...inLegend(name) }];
}

/** The guards of each colour, with a symbol of their own, so that they differ in grey too. */
export function colourLayer(
  canvas: Canvas,
  guards: readonly Point[],
  colours: readonly number[],
  pen: number,
): Attributes[] {
  return [...new Set(colours)]
    .sort((a, b) => a - b)
    .flatMap((colour, rank) => {
      const { color, symbol } = styleOf(rank);
      const marker = { ...guardMarker(pen, undefined), color, symbol, size: 5 + 4 * pen };
      return pointLayer(
        canvas,
        `colour ${colour}`,
        guards.filter((_, i) => colours[i] === colour),
        marker,
      );
    });
}

/** Open chains, such as the path between the closest two guards. */
export function pathLayer(canvas: Canvas, name: string, paths: readonly Ring[], pen: number): Attributes[] {
  if (paths.length === 0) return [];
  const line = { color: BLUE, width: 1.5 + pen, simplify: false };
  return [
    {
      ...canvas.path(paths.flatMap((path) => [...path, null])),
      mode: "lines",
      line,
      hoverinfo: "skip",
      ...inLegend(name),
    },
  ];
}

export function witnessMarker(pen: number): Attributes {
  return { color: "white", size: 3 + 2 * pen, line: { color: INK, width: 0.8 } };
}

/** A weighted guard's area is its share of the brightest one's. */
export function guardMarker(
  pen: number,
  colours: readonly string[] | undefined,
  weights?: readonly number[],
): Attributes {
  const full = 4 + 4 * pen;
  const brightest = weights?.reduce((most, weight) => Math.max(most, weight), Number.MIN_VALUE) ?? 1;
  const size = weights?.map((weight) => +Math.max(2, 1.3 * full * Math.sqrt(weight / brightest)).toFixed(1)) ?? full;
  return { color: colours ?? VERMILION, size, opacity: 1, line: { color: INK, width: 1 } };
}
