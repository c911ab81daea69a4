import { parseFrame, placeText } from "../../../modules/places.js";
import type { Packed } from "../closures/packed.js";
import { copiedFunctionAt } from "../closures/unpack.js";

const MOST_FRAMES = 8;
/** Node's own frames, and ours that note what a run reads. */
const PLUMBING = /node:internal|[\\/]experiments[\\/]node[\\/]inputs[\\/]/;

/** A copied function has no file. It is named by the place that it was written at, or else its line is quoted. */
function frameText(text: string, solver: Packed): string {
  const frame = parseFrame(text);
  const found = frame && copiedFunctionAt(frame, solver);
  if (!found) return text;
  const place = found.node.places?.[found.line];
  const quote = found.node.expression.split("\n")[found.line] ?? "";
  return place ? placeText(place, frame.caller) : `    at your code: ${quote.trim().slice(0, 160)}`;
}

/** Where an error was thrown, down to the call of the solver. */
export function stackOf(error: unknown, solver: Packed): string | undefined {
  const lines = error instanceof Error ? String(error.stack).split("\n") : [];
  const frames = lines.filter((line) => (/^\s+at /.test(line) || parseFrame(line)) && !PLUMBING.test(line));
  const end = frames.findIndex((frame) => /[\\/]experiments[\\/]node[\\/]workers[\\/]/.test(frame));
  const shown = frames.slice(0, end < 0 ? undefined : end).slice(0, MOST_FRAMES);
  return shown.length > 0 ? shown.map((frame) => frameText(frame, solver)).join("\n") : undefined;
}
