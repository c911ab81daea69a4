import { SourceMap, type SourceMapping } from "node:module";
import { pathToFileURL } from "node:url";
import { inspect, types } from "node:util";
import { PACKAGE_ROOT } from "../../../files/package-root.js";
import type { Failure } from "../../ipynb.js";
import type { Diagnostic } from "./tslab.js";

/** Where a piece of JavaScript came from. */
export interface Origin {
  /** Such as "cell 3". */
  readonly name: string;
  /** The text that the user wrote, if it is to be quoted. */
  readonly source?: string;
  /** Source maps, from the JavaScript back to that text. */
  readonly maps: readonly string[];
  /** Lines that were put before the JavaScript, and before the user's text. */
  readonly addedLines: { readonly code: number; readonly source: number };
}

const FRAME = /^ +at (?:async )?(?:(.+?) \()?(.+):(\d+):(\d+)\)?$/;
const OUR_FOLDERS = [PACKAGE_ROOT, pathToFileURL(PACKAGE_ROOT).href].map(
  (root) => `${slashed(root).replace(/\/$/, "")}/dist/`,
);
const LONGEST_QUOTE = 120;
const MOST_FRAMES = 12;

function slashed(path: string): string {
  return path.replaceAll("\\", "/");
}

/** Whether a file is Node's, a package's or agplab's, and so of no use to someone who mends a cell. */
function isForeign(file: string): boolean {
  return (
    /^(node|wasm):|\/node_modules\//.test(slashed(file)) || OUR_FOLDERS.some((ours) => slashed(file).startsWith(ours))
  );
}

/** The line that the user wrote, for a place in the JavaScript. All count from 1. */
function originalLine({ maps, addedLines }: Origin, line: number, column: number): number {
  let place = { line: line - 1 - addedLines.code, column: column - 1 };
  for (const map of maps) {
    const entry = new SourceMap(JSON.parse(map)).findEntry(place.line, place.column) as Partial<SourceMapping>;
    place = { line: entry.originalLine ?? place.line, column: entry.originalColumn ?? place.column };
  }
  return place.line + 1 - addedLines.source;
}

function frameText(
  caller: string | undefined,
  { name, source }: Pick<Origin, "name" | "source">,
  line: number,
): string {
  const inside = caller?.replace(/^(exports|Object|Proxy)\./, "").replace(/ \[as .*/, "");
  const place =
    inside && !inside.includes("<anonymous>") ? `${name}, line ${line}, in ${inside}` : `${name}, line ${line}`;
  const quote = source?.split("\n")[line - 1]?.trim().slice(0, LONGEST_QUOTE);
  return `    at ${place}${quote ? `: ${quote}` : ""}`;
}

/** A cell that does not compile. */
export function compileFailure(diagnostics: readonly Diagnostic[], name: string, source: string): Failure {
  const ename = "CompileError";
  // The compiler explains a fault by more diagnostics at the same place.
  const traceback = diagnostics.flatMap(({ messageText, start, fileName }, i) => {
    const text = diagnostics[i - 1]?.start === start ? `  ${messageText}` : `${ename}: ${messageText}`;
    const place = frameText(undefined, fileName ? { name: fileName } : { name, source }, start.line + 1);
    return diagnostics[i + 1]?.start === start ? [text] : [text, place];
  });
  return { ename, evalue: diagnostics[0].messageText, traceback };
}

/** Turns errors into traces that name cells, and the lines that the user wrote. */
export class Traces {
  /** By the file name under which each script runs. */
  readonly origins: Map<string, Origin> = new Map();

  failureOf(error: unknown): Failure {
    if (!types.isNativeError(error) && !(error instanceof Error)) {
      const evalue = typeof error === "string" ? error : inspect(error);
      return { ename: "Error", evalue, traceback: [`Uncaught ${evalue}`] };
    }
    const ename = String(error.name);
    const evalue = String(error.message);
    const stack = String(error.stack ?? "");
    const frames = stack
      .replace(evalue, "")
      .split("\n")
      .filter((line) => /^ +at /.test(line));
    // An error may have put words of its own in place of a stack, as a failed check does.
    const heading = frames.length === 0 && stack ? stack : `${ename}: ${evalue}`;
    const places = frames.flatMap((frame) => this.placeOf(frame) ?? []);
    const distinct = places.filter((place, i) => place !== places[i - 1]).slice(0, MOST_FRAMES);
    return { ename, evalue, traceback: [heading, ...distinct] };
  }

  private placeOf(frame: string): string | undefined {
    const [, caller, file, line, column] = FRAME.exec(frame) ?? [];
    const origin = this.origins.get(file);
    if (!origin) return !file || isForeign(file) ? undefined : frameText(caller, { name: file }, Number(line));
    return frameText(caller, origin, originalLine(origin, Number(line), Number(column)));
  }
}
