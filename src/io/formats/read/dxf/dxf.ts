import { point } from "../../../../geometry/exact/point.js";
import { rational } from "../../../../geometry/exact/rational.js";
import { checkCount, checkNesting } from "../../../../geometry/floor/limits.js";
import type { Rings } from "../../../../geometry/floor/overlay.js";
import { AXES } from "../../../../geometry/polygon/axes.js";
import { InputError } from "../../../../support/input-error.js";
import { at, quoted } from "../../../../support/messages.js";
import {
  type Contents,
  hasArea,
  type Note,
  outlineFirst,
  ownRoles,
  type ReaderOptions,
  type Shape,
} from "../../../floor-plan/shapes.js";
import { checkVersion } from "../../text/versions.js";
import { flattened } from "../drawing/flatten.js";
import { apply, compose, IDENTITY, type Matrix, matrix, rotation, translation } from "../drawing/matrix.js";
import { type Flattening, Pen } from "../drawing/pen.js";
import { clipped } from "../drawing/window.js";
import { clipOf } from "./clip.js";
import { sideOf, TRACERS } from "./entities.js";
import { type Block, type Dxf, type DxfRecord, nameOf, parseDxf } from "./records.js";
import { widthsOf } from "./widths.js";

/** Whether a text begins with a section, or with comments before one. */
export function isDxf(head: string): boolean {
  return /^(0|999)\s/.test(head) && /^ *0\s+SECTION\s/m.test(head);
}

/** Begins the comment with which we mark the DXF that we write. Its axes and its coordinate system follow. */
export const DXF_FORMAT = "agplab-dxf/1";
export const FLOOR_LAYER = "floor";
/** Our layers that are for the eye alone. */
export const [CONE_LAYER, LABEL_LAYER] = ["guard-cones", "guard-labels"];

/** The values of $INSUNITS. */
export const DXF_UNITS: Readonly<Record<number, string>> = {
  1: "inches",
  2: "feet",
  3: "miles",
  4: "millimetres",
  5: "centimetres",
  6: "metres",
  7: "kilometres",
  10: "yards",
  14: "decimetres",
  21: "US survey feet",
};

/** These are lettering and furniture of the sheet, never walls. */
const ANNOTATION = /TEXT|^ATT|DIMENSION|LEADER|VIEWPORT|TOLERANCE|TABLE|^(XLINE|RAY|WIPEOUT)$/;
const MIRROR = matrix(-1, 0, 0, 1, 0, 0);

/** What an entity inherits from the INSERT that draws it. */
interface Context {
  readonly transform: Matrix;
  /** What the layer "0" stands for. */
  readonly layer: string;
  readonly blocks: readonly string[];
  /** The boundaries to which those blocks are clipped. */
  readonly windows: Rings;
}

const labelOf = ({ type, line }: DxfRecord): string => `the ${quoted(type).slice(1, -1)} on line ${line}`;

/** How many columns and rows of copies an INSERT draws. */
function gridOf({ tags }: DxfRecord): number[] {
  return [70, 71].map((code) => Math.max(1, Math.floor(tags.number(code, 1))));
}

/** Refuses blocks that nest too deep or repeat too often, before any is drawn. */
function checkCopies({ entities, blocks }: Dxf): void {
  const sizes = new Map<Block, number>();
  function sizeOf(list: readonly DxfRecord[], depth: number): number {
    checkNesting(depth);
    let size = 0;
    for (const entity of list) {
      const block = entity.type === "INSERT" ? blocks.get(nameOf(entity.tags)) : undefined;
      if (block && !sizes.has(block)) sizes.set(block, sizeOf(block.entities, depth + 1));
      const [columns, rows] = block ? at(labelOf(entity), () => gridOf(entity)) : [1, 1];
      // A long entity counts as several, since each copy is read anew.
      const own = depth === 0 ? 1 : Math.ceil((entity.tags.codes.length + 1) / 50) + entity.vertices.length;
      size += columns * rows * (own + ((block && sizes.get(block)) ?? 0));
      checkCount(size, "entities", "entities, with the copies of blocks,");
    }
    return size;
  }
  sizeOf(entities, 0);
}

/** Collects the visible shapes of the model space, as seen from above. */
class Drawing {
  readonly shapes: Shape[] = [];
  private readonly dxf: Dxf;
  private readonly flattening: Flattening;
  private readonly note: Note;
  private readonly isNamed: ReaderOptions["isNamed"];

  constructor(dxf: Dxf, flattening: Flattening, { note, isNamed }: ReaderOptions) {
    this.isNamed = isNamed;
    this.dxf = dxf;
    this.flattening = flattening;
    this.note = note;
    this.drawAll(dxf.entities, { transform: IDENTITY, layer: "0", blocks: [], windows: [] });
  }

  private drawAll(entities: readonly DxfRecord[], context: Context): void {
    checkNesting(context.blocks.length);
    for (const entity of entities) at(labelOf(entity), () => this.draw(entity, context));
  }

  private draw(entity: DxfRecord, outer: Context): void {
    const { type, tags } = entity;
    const isOnPaper = tags.has(1, 67) && outer.blocks.length === 0;
    if (isOnPaper || tags.has(1, 60) || ANNOTATION.test(type)) return;
    const own = tags.text(8) ?? "0";
    const layer = own === "0" ? outer.layer : own;
    const entry = this.dxf.layers.get(layer.toUpperCase());
    // An INSERT on a layer that is only off still shows what its block has on other layers. On a frozen one it does not.
    const isOff = type !== "INSERT" && (entry?.number(62, 0) ?? 0) < 0;
    if ((isOff || entry?.has(1)) && !this.isNamed?.(layer)) {
      this.note(`the layer ${quoted(layer)} is off or frozen, and is left out unless a flag names it`);
      return;
    }
    const plane = this.planeOf(entity);
    if (!plane) return;
    const context = { ...outer, layer, transform: compose(outer.transform, plane) };
    if (type === "INSERT") this.insert(entity, context);
    else this.addShape(entity, context);
  }

  /** Most entities have coordinates in a plane of their own, which is mirrored if it faces down. */
  private planeOf({ type, tags }: DxfRecord): Matrix | undefined {
    if (/^(LINE|POINT|SPLINE)$/.test(type) || (type === "POLYLINE" && tags.has(8))) return IDENTITY;
    if (Math.hypot(tags.number(210, 0), tags.number(220, 0)) > 1e-6) {
      this.note("what does not lie flat is left out");
      return undefined;
    }
    return type !== "ELLIPSE" && sideOf(tags) < 0 ? MIRROR : IDENTITY;
  }

  private insert(entity: DxfRecord, context: Context): void {
    const { tags } = entity;
    const name = tags.text(2) ?? "";
    const block = this.dxf.blocks.get(name.toUpperCase());
    if (!block || block.base.has(4)) {
      this.note(`the block ${quoted(name)} is not in this file, and is left out`);
      return;
    }
    const [baseX, baseY] = block.base.pair(10, 0);
    const placed = [context.transform, translation(...tags.pair(10, 0)), rotation(tags.exact(50, 0))].reduce(compose);
    const scaled = compose(
      matrix(tags.exact(41, 1), 0, 0, tags.exact(42, 1), 0, 0),
      translation(baseX.negate(), baseY.negate()),
    );
    const [columns, rows] = gridOf(entity);
    const blocks = context.blocks.concat(name);
    const window = clipOf(tags, compose(placed, scaled), this.dxf);
    const windows = window ? [...context.windows, window] : context.windows;
    for (let i = 0; i < columns * rows; i++) {
      const across = tags.exact(44, 0).multiply(rational(i % columns));
      const up = tags.exact(45, 0).multiply(rational(Math.floor(i / columns)));
      this.drawAll(block.entities, {
        ...context,
        blocks,
        windows,
        transform: [placed, translation(across, up), scaled].reduce(compose),
      });
    }
  }

  private addShape(entity: DxfRecord, { transform, layer, blocks, windows }: Context): void {
    const { type, tags } = entity;
    const properties = new Map([
      ["layer", [layer]],
      ["entity", [type]],
      ["block", blocks],
    ]);
    const linetype = tags.text(6);
    if (linetype) properties.set("dash", [linetype]);
    if (blocks.length === 0) properties.delete("block");
    const shape = { label: labelOf(entity), properties };
    if (type === "POINT") {
      this.shapes.push({ ...shape, rings: [], spots: [point(...apply(transform, tags.pair(10)))] });
      return;
    }
    const isMesh = type === "POLYLINE" && tags.has(16 | 64);
    const trace = isMesh ? undefined : TRACERS.get(type);
    if (!trace) {
      this.note(
        `${isMesh ? "meshes" : `entities of type ${quoted(type)}`} are not read: if they are walls, explode them into lines`,
      );
      return;
    }
    const pen = new Pen(transform, this.flattening);
    trace(pen, entity);
    const { rings, lines } = pen.geometry(false);
    const isSolid = /^(HATCH|SOLID|TRACE)$/.test(type);
    const widths = widthsOf(entity, transform, this.flattening);
    const whole: Shape = { ...shape, ...widths, rings, lines, isSolid, fillRule: isSolid ? "evenodd" : undefined };
    this.shapes.push(windows.reduce(clipped, whole));
  }
}

/** In a DXF that we wrote, the rings on the floor's layer are outlines and holes by turns. */
function withWholeFloor(shapes: readonly Shape[]): Shape[] {
  const isFloor = (shape: Shape): boolean => hasArea(shape) && shape.properties?.get("layer")?.[0] === FLOOR_LAYER;
  const parts = shapes.filter(isFloor);
  const rings = outlineFirst(parts.flatMap((shape) => shape.rings));
  const floor = parts.slice(0, 1).map((first): Shape => ({ ...first, rings, fillRule: "evenodd" }));
  return floor.concat(shapes.filter((shape) => !isFloor(shape)));
}

export function readDxf(text: string, options: ReaderOptions): Contents {
  const dxf = parseDxf(text);
  if (dxf.entities.length === 0) throw new InputError("the DXF has no entities");
  checkCopies(dxf);
  const shapes = flattened((flattening, note) => new Drawing(dxf, flattening, { ...options, note }).shapes, options);
  const [format, axes, ...system] = dxf.comments.text(999)?.split(" ") ?? [];
  const unit = DXF_UNITS[at("$INSUNITS", () => dxf.header.get("$INSUNITS")?.number(70, 0)) ?? 0];
  if (unit && unit !== "metres" && !options.unit)
    options.note(`it says that its unit is ${unit}. If that is wrong, give --unit`);
  if (!format?.startsWith("agplab-dxf/")) return { shapes, system: unit, isDrawing: true };
  checkVersion(format, DXF_FORMAT);
  const plan = shapes.filter((shape) => ![CONE_LAYER, LABEL_LAYER].includes(shape.properties?.get("layer")?.[0] ?? ""));
  const ours = { axes: AXES.find((known) => known === axes), system: system.join(" ") || unit };
  return { shapes: withWholeFloor(plan), ...ours, isDrawing: true, roles: ownRoles(plan, "layer") };
}
