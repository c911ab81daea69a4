import type { Point } from "../../geometry/exact/point.js";
import { yScaleOf } from "../../geometry/polygon/axes.js";
import { inFileCoordinates } from "../../io/floor-plan/command.js";
import { tellingKeys, tellingValues } from "../../io/floor-plan/keys.js";
import { axesFor } from "../../io/floor-plan/projection.js";
import { UnclearFloor } from "../../io/floor-plan/readings.js";
import { ShapeIndex, withoutChoices } from "../../io/floor-plan/selectors.js";
import { type Contents, pointsOf } from "../../io/floor-plan/shapes.js";
import { galleryInfo } from "../../io/formats/describe.js";
import { planOf, readContents } from "../../io/formats/read-gallery.js";
import { counted } from "../../support/messages.js";
import type { ChooserOpening, Flags, Outcome, Path, Sketch } from "./protocol.js";

const pathOf = (points: readonly Point[]): Path => points.flatMap(({ x, y }) => [x, y]);
const bytesOf = (base64: string): Uint8Array => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

function sketchOf(contents: Contents, flags: Flags): Omit<Sketch, "notes"> {
  const { shapes } = contents;
  const numbers = new Map(shapes.map((shape, i) => [shape, i]));
  const points = shapes.flatMap(pointsOf);
  return {
    shapes: shapes.map(({ rings, lines = [], spots = [] }) => ({
      rings: rings.map(pathOf),
      lines: lines.map(pathOf),
      spots: pathOf(spots),
    })),
    keys: tellingKeys(new ShapeIndex(shapes).keys, shapes.length).map(([name, key]) => ({
      name,
      values: tellingValues(key).map(([value, having]) => [value, having.map((shape) => numbers.get(shape) ?? 0)]),
    })),
    yScale: yScaleOf({ axes: axesFor(contents, points, flags.axes), outline: points }),
  };
}

function outcomeOf(contents: Contents, flags: Flags): Outcome {
  const notes: string[] = [];
  try {
    const plan = planOf(contents, { ...inFileCoordinates(flags), onNote: (note) => notes.push(note) });
    const { rooms, vertices, area, axes } = galleryInfo(plan);
    const size = `${Number(area.toPrecision(6))}${axes === "lon-lat" ? " m²" : ""}`;
    const text = `${counted(rooms, "room")}, area ${size}, ${vertices} vertices`;
    return { rooms: plan.rooms.map((room) => room.rings.map(pathOf)), text, notes };
  } catch (error) {
    // The page lists the keys itself.
    if (!(error instanceof UnclearFloor)) return { rooms: [], text: withoutChoices((error as Error).message), notes };
    const { reason, readings, place } = error;
    return { rooms: [], text: reason, notes, readings, leak: place && pathOf([place]) };
  }
}

/** Answers the opening with a sketch, and each set of flags after it with an outcome. */
export function serve(): void {
  let contents: Contents | undefined;
  self.onmessage = ({ data }: MessageEvent<ChooserOpening | Flags>) => {
    if (contents) {
      self.postMessage(outcomeOf(contents, data as Flags));
      return;
    }
    const { file, image = "", path, flags } = data as ChooserOpening;
    const notes: string[] = [];
    const onNote = (note: string): number => notes.push(note.slice(`${path}: `.length));
    contents = readContents(bytesOf(file), { ...flags, name: path, readImage: () => bytesOf(image), onNote });
    self.postMessage({ ...sketchOf(contents, flags), notes });
  };
}
