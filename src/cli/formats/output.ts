import { basename } from "node:path";
import { Option } from "commander";
import { type Floor, roomsOf } from "../../geometry/floor/floor.js";
import {
  checkFormat,
  formatGallery,
  formatOfName,
  formatSolution,
  OUTPUT_FORMATS,
  type OutputFormat,
} from "../../io/formats/format-gallery.js";
import type { StoredSolution } from "../../io/formats/read-solution.js";
import type { DrawOptions } from "../../io/formats/write/scene.js";
import { checkKind, checkOutput, save } from "../../io/node/files.js";
import { kindOf } from "../../io/node/kinds.js";
import { printNote } from "./input.js";

/** Where a command's result goes. */
export interface Target {
  /** "-" is standard output. */
  readonly path: string;
  readonly format: OutputFormat;
}

export function toFlag(help: string): Option {
  return new Option("--to <format>", help).choices(OUTPUT_FORMATS);
}

/** The target for a path: in the format that is given, else the one its extension names, else the usual one. */
export function targetOf(path: string, given: OutputFormat | undefined, usual: OutputFormat): Target {
  return { path, format: given ?? (path === "-" ? usual : formatOfName(path)) };
}

/** Refuses before any long work what would fail after it. */
export function checkTarget(
  { path, format }: Target,
  floor: Floor,
  hasSolution: boolean,
  inputs: readonly string[],
): void {
  checkFormat(format, roomsOf(floor).length, hasSolution);
  if (path === "-") return;
  checkOutput(path, inputs);
  checkKind(path, kindOf(format, hasSolution));
}

/** Writes a gallery, or a solution of it. The first input is the gallery's file. */
export function writeTarget(
  { path, format }: Target,
  floor: Floor,
  solution: StoredSolution | undefined,
  inputs: readonly string[],
  { views, witnesses, title }: DrawOptions = {},
  onNote: (message: string) => void = printNote,
): void {
  const name = inputs[0] && inputs[0] !== "-" ? basename(inputs[0]) : undefined;
  const options = { views, witnesses, title, format, name, onNote };
  const text = solution ? formatSolution(floor, solution, options) : formatGallery(floor, options);
  if (path === "-") process.stdout.write(text);
  else save(path, text, inputs, kindOf(format, solution !== undefined));
}
