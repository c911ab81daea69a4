import { asWritten, CompileError, parseFrame, placeOf, placeText } from "./places.js";

const MOST_FRAMES = 12;

/** An error's heading, and then the lines of the user's that it passed, the innermost first. */
export function traceOf(error: unknown): string[] {
  const { name, message, stack = "" } = Object(error);
  if (error instanceof CompileError) return stack.split("\n");
  const lines = String(stack).replace(message, "").split("\n");
  const frames = lines.flatMap((line) => parseFrame(line) ?? []);
  // An error may have put words of its own in place of a stack, as a failed check does.
  if (stack && frames.length === 0 && !lines.some((line) => /^ +at /.test(line))) return [String(stack)];
  const places = frames.flatMap((frame) => {
    const place = placeOf(frame);
    return place ? [placeText(place, frame.caller)] : [];
  });
  const distinct = places.filter((place, i) => place !== places[i - 1]).slice(0, MOST_FRAMES);
  return [asWritten(message === undefined ? String(error) : `${name}: ${message}`), ...distinct];
}
