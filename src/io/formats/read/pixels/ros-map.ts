import { parse } from "yaml";
import { point } from "../../../../geometry/exact/point.js";
import { type Rational, rational } from "../../../../geometry/exact/rational.js";
import { InputError } from "../../../../support/input-error.js";
import { at, quoted } from "../../../../support/messages.js";
import { PARTS } from "../../../floor-plan/pixels.js";
import type { Contents, ReaderOptions } from "../../../floor-plan/shapes.js";
import { described, isObject, type JsonObject } from "../../text/json.js";
import { apply, compose, matrix, rotation, translation } from "../drawing/matrix.js";
import { gridContents, inPixels, pixelsOf } from "./bitmap.js";
import { readPicture } from "./picture.js";

/** A map's description has seven lines, and the parser is slow on long ones. */
const LONGEST = 100_000;

/** With every value as text, so that decimals stay as they are written. */
function parseYaml(text: string): JsonObject {
  if (text.length > LONGEST)
    throw new InputError(`the YAML is longer than the limit of ${LONGEST.toLocaleString("en")} characters`);
  let yaml: unknown;
  try {
    yaml = parse(text, { schema: "failsafe", logLevel: "error" });
  } catch (error) {
    throw new InputError(
      `the YAML is broken: ${JSON.stringify((error as Error).message.split(":\n")[0].slice(0, 200)).slice(1, -1)}`,
    );
  }
  if (!isObject(yaml)) throw new InputError("expected a ROS map, with the keys image, resolution and origin");
  return yaml;
}

function textOf(value: unknown, key: string): string {
  if (typeof value !== "string" || value === "")
    throw new InputError(`a ROS map needs its ${key}, but it is ${described(value)}`);
  return value;
}

function numberOf(value: unknown, key: string): Rational {
  const text = textOf(value, key);
  return at(key, () => rational(text));
}

/** The grey in which ROS saves what was never seen. ROS 2 writes a `free_thresh` beside it by which it would be free. */
const UNKNOWN = 205;

/** map_server's test of a free cell, by the mean of a pixel's colours and its opacity. */
function freeTest(yaml: JsonObject, hasAlpha: boolean): (grey: number, opacity: number) => boolean {
  const mode = textOf(yaml.mode ?? "trinary", "mode").toLowerCase();
  const negate = textOf(yaml.negate ?? "0", "negate").toLowerCase();
  if (!/^(0|1|true|false)$/.test(negate)) throw new InputError(`negate is ${quoted(negate)}, but must be 0 or 1`);
  if (mode === "raw") return (grey) => Math.round(grey) === 0;
  const [free, occupied] = ["free_thresh", "occupied_thresh"].map((key) => numberOf(yaml[key], key).toNumber());
  const isNegated = negate === "1" || negate === "true";
  function isFree(shade: number): boolean {
    const occupancy = (isNegated ? shade : 255 - shade) / 255;
    return occupancy < free && occupancy <= occupied;
  }
  const isKnown = (grey: number): boolean => Math.round(grey) !== UNKNOWN;
  if (mode === "scale") return (grey, opacity) => opacity === 255 && isKnown(grey) && isFree(grey);
  if (mode !== "trinary") throw new InputError(`the mode is ${quoted(mode)}, but must be trinary, scale or raw`);
  // The opacity counts in the mean, as a fourth beside red, green and blue.
  return (grey, opacity) => opacity > 0 && isKnown(grey) && isFree(hasAlpha ? (3 * grey + opacity) / 4 : grey);
}

/** An occupancy map of ROS: the free cells of the picture that the YAML names, in metres in the map's frame. */
export function readRosMap(text: string, options: ReaderOptions): Contents {
  const { readImage } = options;
  const yaml = parseYaml(text);
  const image = textOf(yaml.image, "image");
  const resolution = numberOf(yaml.resolution, "resolution");
  if (resolution.sign() <= 0) throw new InputError("the resolution must be positive");
  if (!Array.isArray(yaml.origin) || yaml.origin.length < 2)
    throw new InputError(`a ROS map needs its origin as [x, y, yaw], but it is ${described(yaml.origin)}`);
  const [x, y, yaw] = [...yaml.origin, "0"].slice(0, 3).map((value) => numberOf(value, "origin"));
  if (!readImage)
    throw new InputError(
      `its pixels are in ${quoted(image)}: load the map from its folder, or give the option readImage`,
    );
  const bytes = readImage(image);
  const picture = at(quoted(image), () => readPicture(bytes));
  const pixels = pixelsOf(picture, freeTest(yaml, picture.channels % 2 === 0));
  const turn = rotation(at("origin", () => rational((yaw.toNumber() * 180) / Math.PI)));
  const transform = [translation(x, y), turn, matrix(resolution, 0, 0, resolution, 0, 0)].reduce(compose);
  const contents = gridContents(pixels, options, resolution.toNumber(), (column, row) =>
    point(...apply(transform, [inPixels(column), inPixels(picture.height * PARTS - row)])),
  );
  return { ...contents, system: "metres" };
}
