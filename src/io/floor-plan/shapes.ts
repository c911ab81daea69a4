import { ringArea } from "../../geometry/exact/area.js";
import type { Point } from "../../geometry/exact/point.js";
import { comparePoints } from "../../geometry/exact/predicates.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import type { Axes } from "../../geometry/polygon/axes.js";
import type { Length } from "../../support/lengths.js";
import { listed } from "../../support/messages.js";

/** Takes what the user should know, but that stops nothing. */
export type Note = (message: string) => void;

/** What a shape can be chosen by. An SVG element has several classes and groups, so each key has a list. */
export type Properties = ReadonlyMap<string, readonly string[]>;

/** How a line is drawn. */
export interface Stroke {
  readonly width: number;
  readonly cap: "butt" | "round" | "square";
  readonly join: "miter" | "round" | "bevel";
  /** A mitre longer than this many widths is bevelled. */
  readonly miterLimit: number;
  /** `a b c d` of the linear map from where the width is measured to the plan. */
  readonly transform: readonly number[];
}

/** One polygon, line or point as a file gives it, not yet validated. */
export interface Shape {
  /** The outline first. None for a point or an open line, which has no area. */
  readonly rings: Rings;
  /** Its open lines. */
  readonly lines?: Rings;
  /** Those of its rings that only the fill closes: the pen does not draw their last edge. */
  readonly unstroked?: Rings;
  /** Its lone points. */
  readonly spots?: readonly Point[];
  /** Set where the file gives its lines and its outline a width. */
  readonly stroke?: Stroke;
  /** What a pen of changing width covers, beside `stroke`. The rings run anticlockwise, and may overlap. */
  readonly band?: Rings;
  /** Set on a hatch or the like, which as a wall is solid all through. */
  readonly isSolid?: boolean;
  /** Set on what a viewer does not show, which has a role only if the user names it or nothing else is there. */
  readonly isUnpainted?: boolean;
  /** Its number in the file, or those of the lines that it is joined from. */
  readonly numbers?: readonly number[];
  /** Its place in the file, for messages. */
  readonly label?: string;
  readonly properties?: Properties;
  /** Set where the format lets rings overlap or lie apart, and says what is then inside. */
  readonly fillRule?: "evenodd" | "nonzero";
  /** Set on a blank rectangle behind a drawing, which is floor only if the user says so or nothing else is there. */
  readonly mayBePaper?: boolean;
  /** Other ways to take the file if `rings` make no polygon. The valid one with the most rings counts, unless there is a tie. */
  readonly otherwise?: readonly { readonly rings: Rings; readonly note: string }[];
}

/** A shape without what the file says about it. */
export type Geometry = Pick<Shape, "rings" | "lines" | "spots">;

/** What every reader returns. */
export interface Contents {
  readonly shapes: readonly Shape[];
  /** `unstated` where the format is usual for maps, so that the numbers must tell. */
  readonly axes?: Axes | "unstated";
  /** The coordinate system, such as "EPSG:27700", or only its unit, such as "millimetres". */
  readonly system?: string;
  /** Set for a drawing. There a shape that lies in another is an obstacle, and a line is a wall, without the user saying so. */
  readonly isDrawing?: boolean;
  /** Set where the shapes are known to be rooms that share no point. */
  readonly areRooms?: boolean;
  /** The file's text, by which messages spell its numbers. */
  readonly text?: string;
  /** Selectors for the shapes, where the format itself says which are which. */
  readonly roles?: { readonly outline: string; readonly obstacles?: string };
}

/** What a reader may need beside the text. */
export interface ReaderOptions {
  readonly note: Note;
  readonly columns?: string;
  readonly decimal?: "point" | "comma";
  readonly curveTolerance?: number;
  readonly page?: number;
  readonly unit?: string;
  readonly simplify?: Length;
  /** Whether a flag names a layer, which is then read even if it is switched off. */
  readonly isNamed?: (layer: string) => boolean;
  readonly readImage?: (path: string) => Uint8Array;
}

/** Puts the outline first, for formats that list rings in any order. It holds the leftmost vertex. */
export function outlineFirst(rings: Rings): Rings {
  if (rings.length < 2 || rings.some((ring) => ring.length === 0)) return rings;
  const leftmost = rings.map((ring) => ring.reduce((best, p) => (comparePoints(p, best) < 0 ? p : best)));
  const sizes = rings.map((ring) => Math.abs(ringArea(ring)));
  let best = 0;
  for (let i = 1; i < rings.length; i++) {
    if ((comparePoints(leftmost[i], leftmost[best]) || sizes[best] - sizes[i]) < 0) best = i;
  }
  return [rings[best]].concat(rings.toSpliced(best, 1));
}

/** A line that ends where it began is a ring, as CAD programs write them. Any other has no area. */
export function geometryOfLine(line: readonly Point[]): Geometry {
  const isClosed = line.length > 3 && comparePoints(line[0], line[line.length - 1]) === 0;
  return isClosed ? { rings: [line] } : { rings: [], lines: line.length > 1 ? [line] : [] };
}

/** A ring as a line, which ends where it began. */
export function closed(ring: readonly Point[]): readonly Point[] {
  return ring.concat(ring.slice(0, 1));
}

export function hasArea(shape: Shape): boolean {
  return shape.rings.length > 0;
}

export function hasLines(shape: Shape): boolean {
  return (shape.lines?.length ?? 0) > 0;
}

/** All that a pen would draw of a shape: its outlines and its open lines. */
export function pathsOf({ rings, lines = [], unstroked = [] }: Shape): Rings {
  const open = new Set(unstroked);
  return rings.map((ring) => (open.has(ring) ? ring : closed(ring))).concat(lines);
}

export function pointsOf({ rings, lines = [], spots = [] }: Shape): Point[] {
  const points = spots.slice();
  for (const path of rings.concat(lines)) for (const point of path) points.push(point);
  return points;
}

/** The places of the first few shapes, for a message. */
export function labelsOf(shapes: readonly Shape[]): string {
  return listed(
    shapes.map((shape) => shape.label ?? "the shape"),
    3,
  );
}

/** The roles in a drawing that agplab wrote, where `key` marks the floor. None if shapes have been added since. */
export function ownRoles(shapes: readonly Shape[], key: string): Contents["roles"] {
  const isFloor = (shape: Shape): boolean => shape.properties?.get(key)?.includes("floor") ?? false;
  const isUnchanged = shapes.every((shape) => !hasLines(shape) && (isFloor(shape) || !hasArea(shape)));
  return isUnchanged && shapes.some(isFloor) ? { outline: `${key}=floor` } : undefined;
}
