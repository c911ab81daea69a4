import { Point } from "../../geometry/exact/point.js";
import { LENGTH_NAMES } from "./floor-plan.js";

/** A word as a POSIX shell needs it, so that a layer's name stays a name. */
function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The values with which a flag is repeated. One pair of coordinates is one value. */
function valuesOf(name: string, value: unknown): unknown[] {
  if (!Array.isArray(value)) return [value];
  const isOnePair = name === "inside" && value.length > 0 && typeof value[0] !== "object";
  return isOnePair ? [value] : value;
}

/** The words of the command line that reads a file with these options. */
export function commandWords(command: string, path: string, options: object): string[] {
  const words = Object.entries(options).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (value === undefined || value === false || typeof value === "function") return [];
    if (value === true) return [flag];
    return valuesOf(name, value).flatMap((item) => [
      flag,
      String(item instanceof Point ? [item.exactX, item.exactY] : item),
    ]);
  });
  return ["agplab", command, /^-./.test(path) ? `./${path}` : path, ...words].map(shellWord);
}

/**
 * The flags of a command that deals with guards. There `--metres` gives each bare length its unit, and the guards stay in
 * the file's coordinates. The weights of fading light depend on the unit, so for that the plan itself is converted.
 */
export function inFileCoordinates<T extends object>(flags: T): T {
  const { metres, ...others }: Record<string, unknown> = { ...(flags as object) };
  if (!metres || `${others.solver}`.startsWith("fading-")) return flags;
  for (const name of [...LENGTH_NAMES, "range", "minRange"]) {
    const length = others[name];
    if (typeof length === "number" && length > 0 && Number.isFinite(length))
      others[name] = `${length.toLocaleString("en", { useGrouping: false, maximumFractionDigits: 20 })}m`;
  }
  return others as T;
}
