import type { Notebook } from "../../../notebook/ipynb.js";
import { InputError } from "../../../support/input-error.js";
import { listed, quoted } from "../../../support/messages.js";
import { NOBODY } from "../../student.js";
import { type Reading, readCopy } from "../intake/read-copy.js";
import type { Roster } from "../intake/roster.js";
import { mentions, type Sender, senderOf } from "../intake/sender.js";
import { uploadsIn } from "../intake/uploads.js";
import type { Master } from "../master.js";

/** Where a student's ID comes from: what was written into the copy, or the name of its file or subfolder. */
export type IdSource = "notebook" | "name";

export interface HandIn {
  /** Within the folder or the archive. Empty for a student of the roster who has handed in nothing. */
  readonly file: string;
  readonly student: string;
  /** The ID that seeds the polygons, where that is not the student's. */
  readonly seededBy?: string;
  /** None if it cannot be graded; the notes then say why. */
  readonly notebook?: Notebook;
  readonly notes: readonly string[];
}

export interface FindOptions {
  readonly idFrom?: IdSource;
  readonly roster?: Roster;
  /** Paths to pass over. */
  readonly skip?: readonly string[];
}

export interface Found {
  /** By student. With a roster, each of its students has at least one, and nobody else has any. */
  readonly handIns: readonly HandIn[];
  /** The files that are no copy of the assignment. */
  readonly ignored: readonly string[];
  /** Hand-ins by someone whom the roster does not know. */
  readonly strangers: readonly HandIn[];
}

/** A file with the student that it counts for. */
interface Owned extends Reading {
  readonly sender: Sender;
  readonly student: string;
}

function hasId({ inside }: Reading): boolean {
  return inside !== undefined && inside !== NOBODY;
}

/** Moodle and Canvas know who was logged in, so with a roster their word counts above the ID inside the file. */
function ownerOf(reading: Reading, all: readonly Reading[], { idFrom, roster }: FindOptions): Owned {
  const { file } = reading;
  const sender = senderOf(file);
  const named = roster?.find(sender.account) ?? roster?.find(sender.name);
  const inside = hasId(reading) && idFrom !== "name" ? reading.inside : undefined;
  const isOwners = (other: Reading): boolean =>
    other.kind === "copy" && other.inside === inside && mentions(other.file, inside as string);
  // Of two files with one ID inside, one named for that ID keeps it, and one named otherwise goes by its name.
  const isBorrowed = inside !== undefined && !mentions(file, inside) && all.some(isOwners);
  const goesByName = inside === undefined || isBorrowed || (named !== undefined && sender.account !== undefined);
  const student = goesByName ? (named ?? sender.name) : (roster?.find(inside) ?? named ?? inside);
  return { ...reading, sender, student };
}

/** A student who has handed in a copy gets no row for what lies beside it. One who surely has not gets one row. */
function deservesRow(owned: Owned, all: readonly Owned[], roster: Roster | undefined): boolean {
  if (owned.kind === "copy") return true;
  const { parcel } = owned.sender;
  const theirs = all.filter((other) => other.student === owned.student || (parcel && other.sender.parcel === parcel));
  if (theirs.some(({ kind }) => kind === "copy")) return false;
  if (owned.kind !== "unrelated") return true;
  const isSomeone = parcel !== undefined || Boolean(roster?.ids.includes(owned.student));
  return isSomeone && theirs[0] === owned && theirs.every(({ kind }) => kind === "unrelated");
}

/** What the instructor should know about whose file it is. */
function doubtAbout({ file, inside, student, sender }: Owned, isOwn: boolean): string[] {
  if (inside === undefined || inside === NOBODY) return ["The notebook holds no ID, so the file's name was taken."];
  if (!isOwn) return [`This copy was made for ${quoted(inside)}.`];
  const isNamed = sender.account !== undefined || mentions(file, student) || mentions(file, inside);
  return isNamed ? [] : ["The file's name does not mention the ID inside it."];
}

function handInOf(owned: Owned, rows: readonly Owned[], master: Master, roster: Roster | undefined): HandIn {
  const { file, student, notebook, inside, kind } = owned;
  if (kind === "unrelated")
    return { file, student, notes: [`Nothing that was handed in is a copy of ${master.name}.`] };
  const isOwn = inside === student || roster?.find(inside) === student;
  const count = rows.filter((other) => other.student === student).length;
  const repeats = count > 1 && !roster ? [`${count} files have this ID; each has its own grade.`] : [];
  const notes = [...(notebook ? doubtAbout(owned, isOwn) : []), ...owned.notes, ...repeats];
  return { file, student, notebook, notes, seededBy: isOwn || inside === NOBODY ? inside : undefined };
}

/** The copies of an assignment in a folder or a zip file, and whose they are. Nothing is run. */
export async function findHandIns(place: string, master: Master, options: FindOptions = {}): Promise<Found> {
  const { roster, skip = [] } = options;
  const readings: Reading[] = [];
  for await (const upload of await uploadsIn(place, [master.path, ...skip])) readings.push(readCopy(upload, master));
  const owned = readings.map((reading) => ownerOf(reading, readings, options));
  const rows = owned.filter((one) => deservesRow(one, owned, roster));
  const ignored = owned.filter((one) => !rows.includes(one)).map(({ file }) => file);
  if (rows.length === 0 && !roster) {
    const others = ignored.length > 0 ? `, only ${listed(ignored.map(quoted))}` : "";
    const wanted = ignored.some((file) => file.endsWith(".ipynb")) ? `copy of ${master.name}` : "notebook";
    throw new InputError(`${place} holds no ${wanted}${others}`);
  }
  const all = rows.map((one) => handInOf(one, rows, master, roster));
  const strangers = all.filter(({ student }) => roster && !roster.ids.includes(student));
  for (const { student } of strangers) roster?.checkStranger(student);
  const missing = roster?.ids.filter((id) => all.every(({ student }) => student !== id)) ?? [];
  const handIns = [
    ...all.filter((handIn) => !strangers.includes(handIn)),
    ...missing.map((student) => ({ file: "", student, notes: ["Nothing was handed in."] })),
  ];
  handIns.sort((a, b) => a.student.localeCompare(b.student, "en", { numeric: true }));
  return { handIns, ignored, strangers };
}
