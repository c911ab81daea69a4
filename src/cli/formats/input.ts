import { type Command, InvalidArgumentError, Option } from "commander";
import type { FloorPlan } from "../../geometry/floor/floor.js";
import { AXES } from "../../geometry/polygon/axes.js";
import type { Contents } from "../../io/floor-plan/shapes.js";
import { READERS } from "../../io/formats/read/formats.js";
import { type ReadOptions, readContents } from "../../io/formats/read-gallery.js";
import { loadFloorPlan, optionsForFile, readBeside, readBytes } from "../../io/node/files.js";
import { UNIT_NAMES } from "../../support/lengths.js";
import { PROBLEM_GROUP, parseLength, parseNumber } from "../flags.js";

export const FILE_HELP = "the gallery or floor plan, in any format of docs/formats.md; - is standard input";

export function printNote(message: string): void {
  console.error(`agplab: ${message}`);
}

/** The coordinates stay text, so that they stay exact in a solution's JSON. */
function addPoint(text: string, earlier: string[][] = []): string[][] {
  const coordinates = text.split(",").map((word) => word.trim());
  if (coordinates.length !== 2) throw new InvalidArgumentError("It is not two numbers with a comma between them.");
  return [...earlier, coordinates];
}

function inputFlags(): Option[] {
  const number = (flag: string, help: string): Option => new Option(flag, help).argParser(parseNumber);
  const length = (flag: string, help: string): Option => new Option(flag, help).argParser(parseLength);
  const selector = (flag: string, help: string): Option =>
    new Option(`${flag} <key=values>`, help).argParser((text: string, earlier: string[] = []) => [...earlier, text]);
  const reading = [
    new Option("--format <name>", "the file's format (default: by content and extension)").choices(
      Object.keys(READERS),
    ),
    new Option("--columns <names>", "the columns of a table, such as ring,x,y"),
    new Option("--decimal <mark>", "the decimal mark of a table").choices(["point", "comma"]),
    length("--curve-tolerance <length>", "how closely curves are followed"),
    number("--page <number>", "the page of an Ipe file (default: 1)"),
    new Option("--axes <kind>", "what the coordinates mean").choices(AXES),
    new Option("--unit <name>", "what one unit of the file is (default: as the file says)").choices(
      Object.keys(UNIT_NAMES),
    ),
    new Option("--metres", "bare lengths are metres, and info and convert give metres"),
  ];
  const floor = [
    selector("--outline", "the shapes that are floor, such as type=building_outline"),
    selector("--obstacles", "the shapes that block sight, such as type=wall,window, or rest"),
    selector("--walls", "the lines and outlines that are walls, such as layer=A-WALL, or all"),
    selector("--openings", "the shapes to cut out of the obstacles and walls, such as type=door"),
    selector("--omit", "the shapes to leave out, such as a sheet's frame"),
    length("--solid <length>", "double-line walls and pillars up to this wide are solid; 0 makes them rooms"),
    length("--wall-width <length>", "the width of walls (default: their stroke's, else a hair)"),
    length("--door-width <length>", "the width of the hole that a point or a line makes as an opening"),
    new Option("--inside <x,y>", "keep the room that holds this point; may be repeated").argParser(addPoint),
    length("--margin <length>", "the outline is the box round all shapes, grown by this"),
    length("--seal <length>", "shut the gaps in walls up to this width that lead outside; 0 leaves open rooms out"),
    length("--simplify <length>", "straighten walls by up to this; none is opened"),
    new Option("--repair", "take what the rings of a broken polygon enclose"),
    length("--snap <length>", "close gaps between shapes that are narrower than this"),
    new Option("--drop-slivers", "leave out rooms that are thinner than the sliver width"),
    length("--sliver-width <length>", "the mean width below which a room is a sliver (default: 1/1000 of the plan)"),
    number("--room <number>", "take only this room, from 1 by falling area"),
  ];
  const zones = [
    selector("--targets", "only these shapes must be covered"),
    selector("--ignore", "these shapes need not be covered"),
    selector("--forbidden", "no guard stands in these shapes"),
  ];
  return [
    ...reading.map((flag) => flag.helpGroup("How the file is read:")),
    ...floor.map((flag) => flag.helpGroup("Which of its shapes make the floor:")),
    ...zones.map((flag) => flag.helpGroup(PROBLEM_GROUP)),
  ];
}

/** Gives a command the flags that say how its gallery is read. */
export function addInputFlags(command: Command): Command {
  for (const flag of inputFlags()) command.addOption(flag);
  return command;
}

/** The options for reading among a command's parsed flags. */
export function readOptionsOf(flags: object): ReadOptions {
  const names = inputFlags().map((flag) => flag.attributeName());
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
}

/** A file whose shapes are read, but need not make a floor. */
interface LoadedShapes {
  readonly bytes: Uint8Array;
  /** The picture that the file names, if any. */
  readonly image?: Uint8Array;
  readonly contents: Contents;
  /** With these, `planOf` builds the floor. */
  readonly options: ReadOptions;
}

export function loadShapes(file: string, flags: object): LoadedShapes {
  const bytes = readBytes(file);
  const options = optionsForFile(file, { ...readOptionsOf(flags), onNote: printNote });
  let image: Uint8Array | undefined;
  function readImage(path: string): Uint8Array {
    image = readBeside(file, path);
    return image;
  }
  const contents = readContents(bytes, { ...options, readImage });
  return { bytes, image, contents, options };
}

/** Reads a command's file as its flags say, with the notes on standard error. */
export function loadInput(file: string, flags: object): FloorPlan {
  return loadFloorPlan(file, { ...readOptionsOf(flags), onNote: printNote });
}
