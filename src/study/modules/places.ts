import { SUFFIX } from "./compile/edits.js";

/** A line as its author sees it. */
export interface Place {
  /** Such as "cell 3" or "lib/mine.ts". */
  readonly name: string;
  /** From 1. */
  readonly line: number;
  readonly quote?: string;
}

/** A line of a stack trace. */
export interface Frame {
  readonly caller?: string;
  readonly file: string;
  readonly line: number;
}

const FRAME = /^ +at (?:async )?(?:(.+?) \()?(.+):(\d+):\d+\)?$/;
/** As Firefox and Safari write it. */
const OTHER_FRAME = /^(?:async\*)?([^@]+)?@(.+):(\d+):\d+$/;
const LONGEST_QUOTE = 120;

/** For each script that was compiled, the place of each of its lines. */
const scripts = new Map<string, readonly Place[]>();

/** The places of these lines of a text, or of all. */
export function placesIn(name: string, text: string, lines?: readonly number[]): Place[] {
  const quotes = text.split(/\r\n?|[\n\u2028\u2029]/);
  return (lines ?? quotes.map((_, i) => i + 1)).map((line) => ({
    name,
    line,
    quote: quotes[line - 1]?.trim().slice(0, LONGEST_QUOTE),
  }));
}

/** Returns the name under which the script is to run, by which `placeOf` knows its frames. */
export function registerScript(name: string, places: readonly Place[]): string {
  const file = `${name.replace(/[^\w./-]/g, "-")}?${scripts.size + 1}`;
  scripts.set(file, places);
  return file;
}

export function parseFrame(text: string): Frame | undefined {
  const [, caller, file, line] = FRAME.exec(text) ?? OTHER_FRAME.exec(text) ?? [];
  return file ? { caller, file, line: Number(line) } : undefined;
}

/** Undefined for a frame outside compiled code. */
export function placeOf({ file, line }: Frame): Place | undefined {
  const places = scripts.get(file);
  return places?.[Math.min(line, places.length) - 1];
}

/** A line of a trace. */
export function placeText({ name, line, quote }: Place, caller: string = ""): string {
  const inside = caller.replace(/^(Object|Module)\./, "").replace(/ \[as .*/, "");
  const isNamed = inside !== "" && inside !== "eval" && !inside.includes("<") && !inside.includes(SUFFIX);
  return `    at ${name}, line ${line}${isNamed ? `, in ${inside}` : ""}${quote ? `: ${quote}` : ""}`;
}

/** The engine's messages quote the compiled code. This puts the author's names back. */
export function asWritten(message: string): string {
  const variable = `([\\p{ID_Continue}$]+)${SUFFIX.replace("$", "\\$")}\\.value`;
  return message.replace(new RegExp(`\\(0 ?, ${variable}\\)|${variable}`, "gu"), "$1$2");
}

export interface Fault {
  readonly message: string;
  readonly place: Place;
}

/** Code that cannot be run at all. */
export class CompileError extends Error {
  override readonly name: string = "CompileError";

  /** The message is that of the first fault, and the stack lists them all. */
  constructor(faults: readonly Fault[]) {
    super(faults[0].message);
    this.stack = faults.map(({ message, place }) => `${this.name}: ${message}\n${placeText(place)}`).join("\n");
  }
}
