import { type Cells, checkDelimiter, delimiterAdvice, splitTable } from "../../../io/formats/text/cells.js";
import { decode } from "../../../io/formats/text/decode.js";
import { readBytes } from "../../../io/node/files.js";
import { groupedBy } from "../../../support/grouped-by.js";
import { InputError } from "../../../support/input-error.js";
import { at, quoted } from "../../../support/messages.js";
import { studentId } from "../../student.js";
import { accountOn } from "./sender.js";

/** The headings that tell who a row is, each with its other spellings. The first that a row fills gives its ID. */
const ID_COLUMNS = [
  ["student id", "student number", "matrikelnummer"],
  ["username", "anmeldename", "benutzername"],
  ["sis login id"],
  ["id number", "id-nummer"],
  ["sis user id"],
  ["id"],
  ["student"],
  ["email address", "e-mail-adresse"],
  ["email", "mail"],
  ["full name", "vollständiger name"],
  ["name"],
  ["identifier"],
];
/** Two students may well agree in these. */
const NAME_COLUMNS = ["student", "full name", "vollständiger name", "name"];
const FIRST_NAME = ["first name", "given name", "vorname"];
const LAST_NAME = ["last name", "surname", "family name", "nachname"];

/** How Moodle's grading worksheet calls a student, in the language of the course. */
const PARTICIPANT = /^(?:participant|partecipante|teilnehmer|deelnemer)\D*(\d+)$/i;

/** Rows of Canvas's gradebook that are nobody. */
const NO_STUDENT = /^(student,? test|test,? student|)$/i;

/** The first cell of a row of sums, or of Canvas's row of points. */
const SUMMARY = /^((grand )?totals?|summe|average|points possible):?$/i;

/** What is written for a missing value. */
const MISSING = /^(-+|n\/a|#?N\/A|NaN|NULL|#[A-Z/0]+[!?])$/;

/** A student's ID, and the other names and numbers that they go by. */
interface Member {
  readonly id: string;
  readonly aliases: readonly string[];
  /** What tells this row from another student's with the same ID. */
  readonly identity: string;
  /** The row's cells in the columns that we do not know, each after its heading. */
  readonly unknown?: readonly (readonly [string, string])[];
}

/** The same for "Lovelace, Ada" and Canvas's "lovelaceada". */
function loosely(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** A cell without what a spreadsheet does to a number: 20,417 and 20417.0 are the ID number 20417. */
function plainCell(cell: string): string {
  const text = cell.replace(/[０-９]/g, (digit) => digit.normalize("NFKC"));
  const [, first, rest, exponent] = /^(\d)[.,](\d+)e\+(\d+)$/i.exec(text) ?? [];
  if (exponent && rest.length === Number(exponent)) return first + rest;
  if (exponent)
    throw new InputError(`${quoted(text)} is a number that a spreadsheet has shortened: format its column as text`);
  if (/^\d+[.,]00?$/.test(text)) return text.replace(/\D.*/, "");
  if (/^\d{1,3}([ ,.']\d{3})+$/.test(text)) return text.replace(/\D/g, "");
  return MISSING.test(text) ? "" : text;
}

const HEADINGS: ReadonlySet<string> = new Set([...ID_COLUMNS.flat(), ...FIRST_NAME, ...LAST_NAME].map(loosely));

function headingsIn({ cells }: Cells): number {
  return cells.filter((cell) => HEADINGS.has(loosely(cell))).length;
}

function memberOfRow(cells: readonly string[], header: readonly string[], idColumn?: string): Member | undefined {
  const headings = header.map(loosely);
  if (SUMMARY.test(cells[0])) return undefined;
  const under = (spellings: readonly string[]): string =>
    spellings.map((spelling) => plainCell(cells[headings.indexOf(loosely(spelling))] ?? "")).find(Boolean) ?? "";
  const given = under(FIRST_NAME);
  const family = under(LAST_NAME);
  const fullName = `${given} ${family}`.trim();
  const isCanvas = headings.includes("sisloginid") || headings.includes("sisuserid");
  if (isCanvas && NO_STUDENT.test(under(["student"]) || fullName)) return undefined;
  const participant = PARTICIPANT.exec(under(["identifier", "id"]));
  // Moodle's number changes with each assignment, so it is the last choice for an ID.
  const others = ID_COLUMNS.map(under).filter((name) => name !== participant?.[0]);
  const chosen = idColumn === undefined ? "" : under([idColumn]);
  const names = [chosen, ...others, participant?.[0] ?? "", fullName].filter(Boolean);
  const someone = names[0] ?? cells.find(Boolean);
  if (idColumn !== undefined && !chosen && someone)
    throw new InputError(`${quoted(someone)} has no ${quoted(idColumn)}`);
  if (names.length === 0) return undefined;
  const aliases = [...names, family + given];
  if (participant) aliases.push(accountOn("Moodle", participant[1]));
  else if (under(["id"])) aliases.push(accountOn("Canvas", under(["id"])));
  // A student who is in two groups has two rows. Those are not told from two students' if a name is all that we know.
  const isOnlyName = names.every((name) => name === fullName || name === under(NAME_COLUMNS));
  const identity = JSON.stringify(isOnlyName ? cells : names);
  const isUnknown = (i: number): boolean => idColumn === undefined && i < header.length && !HEADINGS.has(headings[i]);
  const unknown = cells.flatMap((cell, i) => (isUnknown(i) ? [[header[i], cell] as const] : []));
  return { id: studentId(names[0]), aliases, identity, unknown };
}

/** The rows below the headings. What stands above those is a title. */
function membersOfTable(rows: readonly Cells[], header: Cells, idColumn?: string): Member[] {
  const students = rows.filter(({ cells, line }) => line > header.line && cells.join() !== header.cells.join());
  return students.flatMap(
    ({ cells, line }) => at(`line ${line}`, () => memberOfRow(cells, header.cells, idColumn)) ?? [],
  );
}

function membersIn(text: string, isCsv: boolean, idColumn?: string): Member[] {
  const rows: Cells[] = [];
  const delimiter = splitTable(text, (row) => row.cells.length > 0 && rows.push(row));
  checkDelimiter(text, rows, delimiter);
  if (idColumn !== undefined) {
    const named = rows.find(({ cells }) => cells.map(loosely).includes(loosely(idColumn)));
    if (!named) throw new InputError(`no column has the heading ${quoted(idColumn)}`);
    return membersOfTable(rows, named, idColumn);
  }
  const [header] = rows.slice(0, 20).sort((a, b) => headingsIn(b) - headingsIn(a));
  if (header && headingsIn(header) > 0) return membersOfTable(rows, header);
  // In a plain list, a comma belongs to a name such as "Lovelace, Ada".
  const wide = isCsv || delimiter !== "," ? rows.find(({ cells }) => cells.length > 1) : undefined;
  if (wide) {
    throw new InputError(
      `line ${wide.line}: ${quoted(wide.cells.join(delimiter))} has several columns, but no heading says which has the IDs: ` +
        `name it with --id-column, or give it the heading "Student ID", and the names "First name" and "Last name". ${delimiterAdvice(delimiter)}`,
    );
  }
  const lines = text.split("\n");
  return rows.map(({ cells, line }) => {
    const id = at(`line ${line}`, () => studentId(cells.length > 1 ? lines[line - 1] : cells[0]));
    return { id, aliases: [id], identity: id };
  });
}

function checkDistinct(members: readonly Member[]): void {
  for (const [id, rows] of groupedBy(members, (member) => member.id)) {
    if (rows.every(({ identity }) => identity === rows[0].identity)) continue;
    throw new InputError(
      `${rows.length} different rows have the ID ${quoted(id)}: name a column that tells them apart with --id-column`,
    );
  }
}

/** The students of a course. */
export class Roster {
  readonly ids: readonly string[];
  private readonly unknown: NonNullable<Member["unknown"]>;
  private readonly byAlias: Map<string, Set<string>> = new Map();

  /** From one ID on each line, or from a CSV file such as Moodle and Canvas export. `idColumn` is a heading. */
  constructor(path: string, idColumn?: string) {
    const bytes = readBytes(path);
    const members = at(path, () => membersIn(decode(bytes), /\.[ct]sv$/i.test(path), idColumn));
    if (members.length === 0) throw new InputError(`${path}: this roster names nobody`);
    at(path, () => checkDistinct(members));
    this.unknown = members.flatMap(({ unknown = [] }) => unknown);
    this.ids = [...new Set(members.map(({ id }) => id))];
    for (const { id, aliases } of members) {
      for (const alias of aliases.map(loosely).filter(Boolean)) {
        this.byAlias.set(alias, (this.byAlias.get(alias) ?? new Set<string>()).add(id));
      }
    }
  }

  /** Refuses to take someone for a stranger who stands in a column that we have passed over. */
  checkStranger(id: string): void {
    const [heading] = this.unknown.find(([, cell]) => cell === id) ?? [];
    if (heading === undefined) return;
    throw new InputError(
      `a hand-in has the ID ${quoted(id)}, which the roster has under ${quoted(heading)}: say with --id-column which column has the IDs`,
    );
  }

  /** The ID of the student who goes by this name or number. Nothing if nobody does, or several do. */
  find(alias: string | undefined): string | undefined {
    if (alias === undefined || this.ids.includes(alias)) return alias;
    const [id, another] = this.byAlias.get(loosely(alias)) ?? [];
    return another === undefined ? id : undefined;
  }
}
