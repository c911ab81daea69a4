import { ringArea } from "../../geometry/exact/area.js";
import type { Point } from "../../geometry/exact/point.js";
import type { FloorPlan } from "../../geometry/floor/floor.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import { galleryInfo } from "../formats/describe.js";
import { commandWords } from "./command.js";
import { type Answer, Doubt } from "./doubt.js";
import { floorPlanOf, type PlanOptions } from "./floor-plan.js";
import type { Contents, Note } from "./shapes.js";

/** A floor that a drawing may mean. It has been built with `flags`, added to those that were given. */
export interface Reading {
  readonly flags: Answer;
  /** Its rooms and its area, in words. */
  readonly summary: string;
}

interface Tried extends Reading {
  readonly plan: FloorPlan;
  readonly notes: string[];
  /** Readings with the same key count as one. */
  readonly key: string;
}

/** The refusal of a drawing that has more than one reading, or none that is sure. */
export class UnclearFloor extends InputError {
  readonly reason: string;
  readonly readings: readonly Reading[];
  readonly place?: Point;

  constructor(message: string, { message: reason, options }: Doubt, readings: readonly Reading[]) {
    super(message);
    this.reason = reason;
    this.readings = readings.map(({ flags, summary }) => ({ flags, summary }));
    this.place = options.place;
  }
}

const MOST_READINGS = 3;
/** A room is large if it has this share of the largest. */
const LARGE_ROOM = 1 / 6;
/** An unlikely answer counts as this many steps, and an even one as one. */
const UNLIKELY = 3;
/** No more floors than this are built for one message. */
const MOST_ATTEMPTS = 24;

function described(plan: FloorPlan): Pick<Tried, "summary" | "key"> {
  const { rooms, area, axes, vertices } = galleryInfo(plan);
  const summary = `${counted(rooms, "room")}, area ${Number(area.toPrecision(4))}${axes === "lon-lat" ? " m²" : ""}`;
  return { summary, key: `${summary}, ${vertices}` };
}

/** What is omitted adds up. Any other flag of an answer replaces the one before. */
export function withAnswer<T extends Pick<Answer, "omit">>(flags: T, answer: Answer): T {
  const omit = flags.omit && answer.omit ? { omit: [flags.omit, answer.omit].flat() } : {};
  return { ...flags, ...answer, ...omit };
}

/** A short point inside a room. */
function pointIn(room: Polygon): string[] {
  const { corner, points } = room.mesh;
  const triangles = Array.from({ length: corner.length / 3 }, (_, i) =>
    [0, 1, 2].map((k) => points[corner[3 * i + k]]),
  );
  const largest = triangles.reduce((best, other) => (ringArea(other) > ringArea(best) ? other : best));
  const places = Math.max(0, 2 - Math.floor(Math.log10(ringArea(largest)) / 2));
  return (["x", "y"] as const).map((axis) =>
    (largest.reduce((sum, p) => sum + p[axis], 0) / 3).toFixed(Math.min(places, 100)),
  );
}

/** The same reading with only its few large rooms. The others may be porches, shafts or yards. */
function withLargeRooms({ flags, plan: { rooms } }: Tried): Answer | undefined {
  const large = rooms.filter((room) => room.area > LARGE_ROOM * rooms[0].area);
  const areaOf = (list: readonly Polygon[]): number => list.reduce((sum, room) => sum + room.area, 0);
  const areMost = large.length <= 3 && areaOf(large) > (1 - LARGE_ROOM) * areaOf(rooms);
  return areMost && large.length < rooms.length ? { ...flags, inside: large.map(pointIn) } : undefined;
}

/** Flags to try, and by how many steps they depart from the likeliest answers. */
interface Candidate {
  readonly flags: Answer;
  readonly steps: number;
}

function candidatesAfter({ flags, steps }: Candidate, { answers, options }: Doubt): Candidate[] {
  const step = options.isEven || options.choices ? 1 : UNLIKELY;
  return answers.map((answer, rank) => ({ flags: withAnswer(flags, answer), steps: steps + rank * step }));
}

/** The different floors that the answers to a doubt give, the likeliest first. An answer may raise the next doubt. */
function readingsOf(first: Doubt, contents: Contents, options: PlanOptions): { found: Tried[]; areAll: boolean } {
  const queue = candidatesAfter({ flags: {}, steps: 0 }, first);
  const found: Tried[] = [];
  for (let attempt = 0; attempt < MOST_ATTEMPTS && queue.length > 0 && found.length < MOST_READINGS; attempt++) {
    const [candidate] = queue.sort((a, b) => a.steps - b.steps).splice(0, 1);
    const notes: string[] = [];
    try {
      const plan = floorPlanOf(contents, withAnswer(options, candidate.flags), (note) => notes.push(note));
      const reading = { flags: candidate.flags, plan, notes, ...described(plan) };
      if (found.every(({ key }) => key !== reading.key)) found.push(reading);
      const fewer = found.length === 1 && first.options.choices && !options.inside && withLargeRooms(reading);
      if (fewer) queue.push({ flags: fewer, steps: candidate.steps });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const next = error instanceof Doubt ? candidatesAfter(candidate, error) : [];
      // The first answer carries this candidate on, so it keeps its place among equals.
      queue.unshift(...next.slice(0, 1));
      queue.push(...next.slice(1));
    }
  }
  return { found, areAll: queue.length === 0 };
}

function question(doubt: Doubt, readings: readonly Reading[], options: PlanOptions & { name?: string }): string {
  const { name = "FILE", ...given } = options;
  const lines = readings.map(({ flags, summary }) => {
    const command = commandWords("info", name, withAnswer(given, flags)).join(" ");
    return `\n  ${summary}:\n    ${command}`;
  });
  const offer =
    readings.length > 0
      ? `It can be read as:${lines.join("")}\nThe same flags serve solve. `
      : "Say which shapes are which, with --walls KEY=VALUES, or --outline and --obstacles. ";
  return `${doubt.message}. ${offer}${doubt.options.choices ?? "agplab explore lets you choose by looking."}`;
}

function soleReadingOf(doubt: Doubt, contents: Contents, options: PlanOptions & { name?: string }): Tried {
  const { found, areAll } = readingsOf(doubt, contents, options);
  // A gap is never shut unasked: the floor may as well go on behind it.
  const isSole = !doubt.options.choices && areAll && found.length === 1 && !found[0].flags.seal && !found[0].flags.snap;
  if (!isSole) throw new UnclearFloor(question(doubt, found, options), doubt, found);
  return found[0];
}

/** The floor that a file has with these options, if it has just one. Otherwise it is refused, with those that it may have. */
export function soleFloorOf(contents: Contents, options: PlanOptions & { name?: string }, note: Note): FloorPlan {
  let notes: string[] = [];
  let plan: FloorPlan;
  try {
    plan = floorPlanOf(contents, options, (message) => notes.push(message));
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    ({ plan, notes } = soleReadingOf(error, contents, options));
  }
  // The notes of a floor that is not taken would mislead, so they have been held back.
  for (const message of notes) note(message);
  return plan;
}
