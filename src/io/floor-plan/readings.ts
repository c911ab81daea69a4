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
  readonly notes: readonly string[];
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
/** No more floors than this are built for one message. */
const MOST_ATTEMPTS = 24;

/** The number of rooms and the area, to as many digits as tell one reading from another. */
function summaryOf(plan: FloorPlan): string {
  const { rooms, area, axes } = galleryInfo(plan);
  return `${counted(rooms, "room")}, area ${Number(area.toPrecision(4))}${axes === "lon-lat" ? " m²" : ""}`;
}

/** What is omitted adds up. Any other flag of an answer replaces the one before. */
export function withAnswer<T extends Pick<Answer, "omit">>(flags: T, answer: Answer): T {
  const omit = flags.omit && answer.omit ? { omit: [flags.omit, answer.omit].flat() } : {};
  return { ...flags, ...answer, ...omit };
}

/** The first item of each list, then the second of each, and so on. */
function* byTurns<T>(lists: readonly Iterator<T>[]): Generator<T> {
  const queue = [...lists];
  for (const list of queue) {
    const { done, value } = list.next();
    if (done) continue;
    yield value;
    queue.push(list);
  }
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

/** The different floors that the answers to a doubt give. An answer may raise the next doubt. */
function readingsOf(first: Doubt, contents: Contents, options: PlanOptions): { found: Tried[]; areAll: boolean } {
  let attempts = 0;
  function* tried(flags: Answer): Generator<Tried> {
    if (++attempts > MOST_ATTEMPTS) return;
    const notes: string[] = [];
    try {
      const plan = floorPlanOf(contents, withAnswer(options, flags), (note) => notes.push(note));
      yield { flags, plan, notes, summary: summaryOf(plan) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error instanceof Doubt) yield* byTurns(error.answers.map((answer) => tried(withAnswer(flags, answer))));
    }
  }
  const found: Tried[] = [];
  const lists = first.answers.map(tried);
  // The second reading of the likeliest answer comes before the first of the third.
  for (const reading of byTurns(lists.toSpliced(2, 0, ...lists.slice(0, 1)))) {
    if (found.every(({ summary }) => summary !== reading.summary)) found.push(reading);
    const fewer = found.length === 1 && first.options.choices && !options.inside && withLargeRooms(reading);
    if (fewer) found.push(...[...tried(fewer)].slice(0, 1));
    if (found.length >= MOST_READINGS) break;
  }
  return { found, areAll: attempts <= MOST_ATTEMPTS };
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

/** Holds back the notes of some work until it has succeeded: those of a floor that is not taken would mislead. */
function withNotes<T>(note: Note, work: (held: Note) => T): T {
  const notes: string[] = [];
  const result = work((message) => notes.push(message));
  for (const message of notes) note(message);
  return result;
}

/** The floor that a file has with these options, if it has just one. Otherwise it is refused, with those that it may have. */
export function soleFloorOf(contents: Contents, options: PlanOptions & { name?: string }, note: Note): FloorPlan {
  try {
    return withNotes(note, (held) => floorPlanOf(contents, options, held));
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    const { found, areAll } = readingsOf(error, contents, options);
    // A gap is never shut unasked: the floor may as well go on outside.
    const isSole = error.options.isExhaustive && areAll && found.length === 1 && !found[0].flags.seal;
    if (!isSole) throw new UnclearFloor(question(error, found, options), error, found);
    for (const message of found[0].notes) note(message);
    return found[0].plan;
  }
}
