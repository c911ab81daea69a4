import type { Command } from "commander";
import { keyList, tellingKeys } from "../../io/floor-plan/keys.js";
import { ShapeIndex } from "../../io/floor-plan/selectors.js";
import { type GalleryInfo, galleryInfo } from "../../io/formats/describe.js";
import { planOf } from "../../io/formats/read-gallery.js";
import { addInputFlags, FILE_HELP, loadShapes } from "./input.js";

const AXES = { plane: "x and y", "lon-lat": "longitude and latitude", screen: "x and y, with y down" } as const;
const MOST_ROOMS_SHOWN = 50;

function shown(value: number): string {
  return String(Number(value.toPrecision(6)));
}

function report(whole: GalleryInfo, rooms: readonly GalleryInfo[], slivers: number): string {
  const [length, area] = whole.axes === "lon-lat" ? [" m", " m²"] : ["", ""];
  const lines: [string, string | number][] = [
    ["vertices", whole.vertices],
    ["holes", whole.holes],
    ["reflex", whole.reflex],
    ["orthogonal", whole.orthogonal ? "yes" : "no"],
    ["axes", AXES[whole.axes]],
    ["size", `${shown(whole.width)}${length} by ${shown(whole.height)}${length}`],
    ["area", `${shown(whole.area)}${area}`],
    ["rooms", whole.rooms],
  ];
  if (slivers > 0) lines.push(["slivers", slivers]);
  rooms.slice(0, MOST_ROOMS_SHOWN).forEach((room, i) => {
    lines.push([`room ${i + 1}`, `area ${shown(room.area)}${area}, vertices ${room.vertices}, holes ${room.holes}`]);
  });
  if (rooms.length > MOST_ROOMS_SHOWN) lines.push(["…", "--json lists them all"]);
  return lines.map(([name, value]) => `${name.padEnd(12)}${value}`).join("\n");
}

/** For each key, how many shapes have each of its values. */
function keysAsJson({ keys, shapes }: ShapeIndex): string {
  const counts = tellingKeys(keys, shapes.length)
    .filter(([name]) => name !== "shape")
    .map(([name, key]) => [name, Object.fromEntries([...key].map(([value, having]) => [value, having.length]))]);
  return JSON.stringify({ format: "agplab-keys/1", shapes: shapes.length, keys: Object.fromEntries(counts) });
}

function info(file: string, flags: { json?: boolean; keys?: boolean }): void {
  const { contents, options } = loadShapes(file, flags);
  const index = new ShapeIndex(contents.shapes);
  if (flags.keys) {
    console.log(flags.json ? keysAsJson(index) : `keys${keyList(index.keys, index.shapes.length, true)}`);
    return;
  }
  const plan = planOf(contents, options);
  const whole = galleryInfo(plan);
  const byRoom = plan.rooms.length > 1 ? plan.rooms.map(galleryInfo) : [];
  const slivers = plan.slivers.length;
  const hasChoices = index.shapes.length > 1 && index.keys.size > 1;
  const keys = hasChoices ? `\nkeys${keyList(index.keys, index.shapes.length)}` : "";
  console.log(
    flags.json
      ? JSON.stringify({ format: "agplab-info/1", ...whole, slivers, byRoom })
      : report(whole, byRoom, slivers) + keys,
  );
}

export function addInfoCommand(program: Command): void {
  const command = program
    .command("info")
    .description("check a file, and count its vertices, holes, reflex vertices and rooms")
    .argument("<file>", FILE_HELP)
    .option("--json", "print the figures as JSON")
    .option("--keys", "list all the keys and values by which shapes can be chosen, and build no floor");
  addInputFlags(command).action(info);
}
