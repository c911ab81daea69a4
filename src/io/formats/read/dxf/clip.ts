import { type Point, point } from "../../../../geometry/exact/point.js";
import { InputError } from "../../../../support/input-error.js";
import { apply, compose, type Matrix, type Pair } from "../drawing/matrix.js";
import { type Dxf, nameOf, type Tags } from "./records.js";

/** The object that a dictionary has under a name. */
function entryOf(dictionary: Tags | undefined, name: string, { objects }: Dxf): Tags | undefined {
  const entry = dictionary?.split(3).find((part) => nameOf(part, 3) === name);
  return entry && objects.get(nameOf(entry, 350) || nameOf(entry, 360));
}

/** The window to which AutoCAD's XCLIP cuts an INSERT, if any. `transform` leads from the block to the drawing. */
export function clipOf(insert: Tags, transform: Matrix, dxf: Dxf): Point[] | undefined {
  const extensions = dxf.objects.get(nameOf(insert, 360));
  const filter = entryOf(entryOf(extensions, "ACAD_FILTER", dxf), "SPATIAL", dxf);
  if (!filter || filter.number(71, 1) === 0) return undefined;
  // Two matrices of 3 by 4 end the filter. The first leads from its corners to the block.
  const entries = filter
    .split(40)
    .map((part) => part.exact(40))
    .slice(-24);
  const given = filter.pairs(10);
  if (entries.length < 24 || given.length < 2) throw new InputError("its clipping boundary is incomplete");
  const toDrawing = compose(
    transform,
    [0, 4, 1, 5, 3, 7].map((i) => entries[i]),
  );
  const [[x0, y0], [x1, y1]] = given;
  const corners: Pair[] =
    given.length > 2
      ? given
      : [
          [x0, y0],
          [x1, y0],
          [x1, y1],
          [x0, y1],
        ];
  return corners.map((corner) => point(...apply(toDrawing, corner)));
}
