import { InputError } from "../../exact/input-error.js";
import { type Point, type PointLike, toPoint } from "../../exact/point.js";
import { at } from "../../formats/text/messages.js";
import { placeName } from "../../polygon/faults.js";
import { Polygon } from "../../polygon/polygon.js";
import { checkOptions } from "../../solvers/option-spec.js";
import { OPTION_SPECS } from "../../solvers/options.js";
import type { ExploreOptions } from "./explore.js";
import { checkExplorable, type Opening, packGallery, packPoints } from "./model/scene.js";

function onFloor(gallery: Polygon, given: readonly PointLike[], kind: string): Point[] {
  if (!Array.isArray(given)) throw new InputError(`expected an array with a point for each ${kind}`);
  return given.map((value, i) => {
    const point = at(`${kind} ${i + 1}`, () => toPoint(value));
    if (!gallery.contains(point)) throw new InputError(`the ${kind} ${placeName(point)} lies outside the polygon`);
    return point;
  });
}

/** Checks what a page is to start with. A function cannot go into the page, so a strategy's points go in its place. */
export function openingOf(gallery: Polygon, { title = "Gallery", guards = [], witnesses }: ExploreOptions): Opening {
  if (!(gallery instanceof Polygon))
    throw new InputError("expected a gallery: make one with polygon() or generate(), or take one of a plan's rooms");
  checkExplorable(gallery.vertices.length);
  checkOptions({ witnesses }, OPTION_SPECS);
  return {
    title: String(title),
    gallery: packGallery(gallery),
    guards: packPoints(onFloor(gallery, guards, "guard")),
    witnesses:
      typeof witnesses === "function" ? packPoints(onFloor(gallery, witnesses(gallery), "witness")) : witnesses,
  };
}
