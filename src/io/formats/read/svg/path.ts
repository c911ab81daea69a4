import { type SVGCommand, SVGPathData } from "svg-pathdata";
import { type Rational, rational } from "../../../../geometry/exact/rational.js";
import { checkTokens } from "../../../../geometry/floor/limits.js";
import { InputError } from "../../../../support/input-error.js";
import { quoted } from "../../../../support/messages.js";
import { NUMBER, type Pair } from "../drawing/matrix.js";
import { minus, type Pen, plus } from "../drawing/pen.js";

const { MOVE_TO, CLOSE_PATH, CURVE_TO, SMOOTH_CURVE_TO, QUAD_TO, SMOOTH_QUAD_TO, ARC } = SVGPathData;

/** A command's arguments, in the order they are written. */
const FIELDS = ["rX", "rY", "xRot", "lArcFlag", "sweepFlag", "x1", "y1", "x2", "y2", "x", "y"] as const;
type Arguments = Partial<Record<(typeof FIELDS)[number], Rational>>;

function commandsOf(data: string): SVGCommand[] {
  checkTokens(data, new RegExp(`${NUMBER.source}|[a-zA-Z]`, "g"));
  try {
    return SVGPathData.parse(data);
  } catch (error) {
    throw new InputError(`its path data is broken: ${(error as Error).message.slice(0, 200)}`);
  }
}

/** The parser gives doubles. This goes through the text beside it, and takes each number as it is written. */
function* exactCommands(data: string): Generator<[SVGCommand, Arguments]> {
  const [number, flag] = [NUMBER.source, "[01]"].map((word) => new RegExp(`[\\s,a-zA-Z]*(${word})`, "y"));
  let offset = 0;
  const stray = (): InputError => new InputError(`its path data is broken at ${quoted(data.slice(offset).trim())}`);
  for (const command of commandsOf(data)) {
    const values: Arguments = {};
    for (const field of FIELDS.filter((name) => name in command)) {
      const pattern = field.endsWith("Flag") ? flag : number;
      pattern.lastIndex = offset;
      const word = pattern.exec(data)?.[1];
      if (word === undefined || Number(word) !== (command as Record<string, unknown>)[field]) throw stray();
      values[field] = rational(word);
      offset = pattern.lastIndex;
    }
    yield [command, values];
  }
  if (/\d/.test(data.slice(offset))) throw stray();
}

export function tracePath(data: string, pen: Pen): void {
  if (!/^\s*([mM]|$)/.test(data)) throw new InputError("its path data does not begin with M");
  let last: { readonly isCubic: boolean; readonly control: Pair } | undefined;
  for (const [command, { x, y, x1, y1, x2, y2 }] of exactCommands(data)) {
    const { at } = pen;
    const isRelative = "relative" in command && command.relative;
    const absolute = (value: Rational | undefined, axis: 0 | 1): Rational =>
      value && isRelative ? value.add(at[axis]) : (value ?? at[axis]);
    const pair = (px?: Rational, py?: Rational): Pair => [absolute(px, 0), absolute(py, 1)];
    const isCubic = command.type === CURVE_TO || command.type === SMOOTH_CURVE_TO;
    const isCurve = isCubic || command.type === QUAD_TO || command.type === SMOOTH_QUAD_TO;
    const first = x1 ? pair(x1, y1) : last?.isCubic === isCubic ? plus(at, minus(at, last.control)) : at;
    const controls = isCubic ? [first, pair(x2, y2)] : [first];
    last = isCurve ? { isCubic, control: controls[controls.length - 1] } : undefined;
    if (isCurve) pen.curve(...controls, pair(x, y));
    else if (command.type === MOVE_TO) pen.move(pair(x, y));
    else if (command.type === CLOSE_PATH) pen.close();
    else if (command.type === ARC) {
      const { rX, rY, xRot, lArcFlag, sweepFlag } = command;
      pen.arc({ rx: rX, ry: rY, degrees: xRot, large: lArcFlag === 1, sweep: sweepFlag === 1 }, pair(x, y));
    } else pen.line(pair(x, y));
  }
}
