import type { Command } from "commander";
import { type GalleryInfo, galleryInfo } from "../../formats/describe.js";
import { addInputFlags, FILE_HELP, loadInput } from "./input.js";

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

function info(file: string, flags: { json?: boolean }): void {
  const plan = loadInput(file, flags);
  const whole = galleryInfo(plan);
  const byRoom = plan.rooms.length > 1 ? plan.rooms.map(galleryInfo) : [];
  const slivers = plan.slivers.length;
  console.log(
    flags.json
      ? JSON.stringify({ format: "agplab-info/1", ...whole, slivers, byRoom })
      : report(whole, byRoom, slivers),
  );
}

export function addInfoCommand(program: Command): void {
  const command = program
    .command("info")
    .description("check a file, and count its vertices, holes, reflex vertices and rooms")
    .argument("<file>", FILE_HELP)
    .option("--json", "print the figures as JSON");
  addInputFlags(command).action(info);
}
