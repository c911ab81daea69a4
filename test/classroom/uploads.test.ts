import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { bestOfEach } from "../../src/classroom/node/grading/grade.js";
import { findHandIns } from "../../src/classroom/node/grading/hand-ins.js";
import { Roster } from "../../src/classroom/node/intake/roster.js";
import { studentCopy } from "../../src/classroom/node/student-copy.js";
import { formatNotebook, notebookOf } from "../../src/notebook/ipynb.js";
import { InputError } from "../../src/support/input-error.js";
import { scratch } from "../study/experiments/support.js";
import { codeCell } from "../support/cells.js";
import { SMALL_MASTER, stripped } from "./hand-ins.js";

const master = { name: "small", path: "small.ipynb", notebook: SMALL_MASTER };
const copy = (id) => formatNotebook(studentCopy(master, id));
const unrelated = formatNotebook(notebookOf([codeCell("console.log(1)")]));
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, data.buffer ? data : strToU8(data)])));

function write(files) {
  const folder = scratch();
  for (const [file, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), data);
  }
  return folder;
}

const rosterOf = (text, name = "roster.csv") => new Roster(join(write({ [name]: text }), name));
const inZip = (files, roster?) => findHandIns(join(write({ "all.zip": zip(files) }), "all.zip"), master, { roster });
const rows = ({ handIns }) => handIns.map(({ student, notebook }) => `${student}${notebook ? "" : " (0)"}`);

/** An archive whose one file claims this size when unpacked. */
function claiming(size, text = copy("eve")) {
  const archive = Buffer.from(zip({ "a.ipynb": text }));
  archive.writeUInt32LE(size, archive.lastIndexOf("PK\x01\x02") + 24);
  return archive;
}

const MOODLE = {
  "Ada Lovelace_11_assignsubmission_file_/small.ipynb": copy("al"),
  "Ada Lovelace_11_assignsubmission_file_/scratch.ipynb": unrelated,
  "Bob Ó Sé_12_assignsubmission_file/work.zip": zip({
    "work/notebooks/small.ipynb": copy("bo"),
    "work/notebooks/01-tour.ipynb": unrelated,
    "work/node_modules/agplab/small.ipynb": copy("nobody"),
    "__MACOSX/work/._small.ipynb": "",
  }),
  "Cy Young_13_assignsubmission_file_answers.pdf": "%PDF",
};

const CANVAS = {
  "lovelaceada_11_901_small-1.ipynb": copy("al"),
  "osebob_LATE_12_902_work.zip": zip({ "again.zip": zip({ "small.ipynb": copy("bo") }) }),
  "youngcy_13_903_work.zip": "no zip",
};

describe("a zip file", () => {
  it("from Moodle gives a row to each student, and none to what lies beside their copy", async () => {
    const found = await inZip(MOODLE);
    expect(rows(found)).toEqual(["al", "bo", "Cy Young (0)"]);
    expect(found.handIns.flatMap(({ notes }) => notes)).toEqual(["Nothing that was handed in is a copy of small."]);
    expect(found.ignored).toHaveLength(2);
  });

  it("from Canvas does too", async () => {
    expect(rows(await inZip(CANVAS))).toEqual(["al", "bo", "youngcy (0)"]);
  });

  it("in a folder is opened, and an unrelated notebook there is nobody", async () => {
    const bare = formatNotebook(stripped(studentCopy(master, "cy")));
    const folder = write({ "ada.zip": zip({ "x.ipynb": copy("ada") }), "notes.ipynb": unrelated, "cy.ipynb": bare });
    const found = await findHandIns(folder, master);
    expect([rows(found), found.ignored]).toEqual([["ada", "cy"], ["notes.ipynb"]]);
  });

  it("puts nothing on the disk, whatever its paths say", async () => {
    const files = { "../../up.ipynb": copy("up"), "/root.ipynb": copy("root"), "..\\back.ipynb": copy("back") };
    const folder = write({ "in/all.zip": zip(files) });
    const { handIns } = await findHandIns(join(folder, "in", "all.zip"), master);
    expect(handIns.map(({ file }) => file)).toEqual(["back.ipynb", "root.ipynb", "up.ipynb"]);
    expect(readdirSync(folder, { recursive: true })).toHaveLength(2);
  });

  it("is capped in size, depth and number, at the cost of that student alone", async () => {
    const { handIns } = await inZip({
      "ada.ipynb": copy("ada"),
      "big.zip": claiming(101 * 2 ** 20, randomBytes(200_000)),
      "deep.zip": zip({ "b.zip": zip({ "c.zip": zip({ "d.zip": zip({ "a.ipynb": copy("deep") }) }) }) }),
      "liar.zip": claiming(10),
      "many.zip": zip(Object.fromEntries(Array.from({ length: 2001 }, (_, i) => [`${i}.ipynb`, ""]))),
    });
    expect(handIns.map(({ student, notes }) => `${student}: ${notes}`)).toEqual([
      "ada: ",
      expect.stringMatching(/^big: .*larger than 100 MiB/),
      expect.stringMatching(/^deep: .*inside too many/),
      expect.stringMatching(/^liar: .*uncompressed size/),
      expect.stringMatching(/^many: .*more than 2000/),
    ]);
  });

  it.each([
    ["macOS", Buffer.from("müller.ipynb")],
    ["Windows", Buffer.from("m\x81ller.ipynb", "latin1")],
  ])("from %s, which does not say how its names are encoded, keeps their accents", async (_, name) => {
    const standIn = "x".repeat(name.length);
    const text = Buffer.from(zip({ [standIn]: copy("m") })).toString("latin1");
    const folder = write({ "all.zip": Buffer.from(text.replaceAll(standIn, name.toString("latin1")), "latin1") });
    const { handIns } = await findHandIns(join(folder, "all.zip"), master);
    expect(handIns.map(({ file }) => file)).toEqual(["müller.ipynb"]);
  });

  it("that is none is refused", async () => {
    const folder = write({ "a.zip": "text", "a.tar": "text" });
    for (const name of ["a.zip", "a.tar", "b.zip"])
      await expect(findHandIns(join(folder, name), master)).rejects.toThrow(InputError);
  });
});

describe("a roster", () => {
  it("never merges two students, but takes one who is in two groups once", () => {
    const namesakes = "First name,Last name,Campus key\nAnna,Berg,k1\nAnna,Berg,k2\n";
    expect(() => rosterOf(namesakes)).toThrow(/2 different rows have the ID "Anna Berg".*--id-column/);
    expect(new Roster(join(write({ "r.csv": namesakes }), "r.csv"), "Campus key").ids).toEqual(["k1", "k2"]);
    expect(() => rosterOf("ID number,Name\n0,Ann\n0,Bo\n")).toThrow('the ID "0"');
    expect(rosterOf("Username,Name,Group\nada,Ada,A\nada,Ada,B\n").ids).toEqual(["ada"]);
  });

  it("asks for the column, where a hand-in's ID stands in one that it does not know", async () => {
    const roster = rosterOf("Name,Campus key\nAda Ash,k1\n");
    await expect(inZip({ "k1.ipynb": copy("k1") }, roster)).rejects.toThrow(/"k1".*"Campus key".*--id-column/);
  });

  it("takes its IDs from the column that the teacher names, and loses nobody who has none", () => {
    const withColumn = (text, heading) => new Roster(join(write({ "r.csv": text }), "r.csv"), heading);
    const roster = withColumn("Username,Campus key\nada,k1\nbob,k2\n", "campus KEY");
    expect([roster.ids, roster.find("bob")]).toEqual([["k1", "k2"], "k2"]);
    expect(() => withColumn("Username,Key\nada,\n", "Key")).toThrow('line 2: "ada" has no "Key"');
    expect(() => withColumn("Seat,Key\n12,\n13,k\n", "Key")).toThrow('line 2: "12" has no "Key"');
    expect(() => withColumn("Username\nada\n", "Key")).toThrow('no column has the heading "Key"');
  });

  it("of plain IDs names the missing and the strangers", async () => {
    const files = { "ada.ipynb": copy("ada"), "cy.ipynb": unrelated, "zed.ipynb": copy("zed") };
    const found = await inZip(files, rosterOf("ada\r\nbob\r\n\r\ncy\r\nada\r\n", "roster.txt"));
    expect(found.handIns.map(({ student, file }) => [student, file])).toEqual([
      ["ada", "ada.ipynb"],
      ["bob", ""],
      ["cy", "cy.ipynb"],
    ]);
    expect(found.strangers).toMatchObject([{ student: "zed" }]);
  });

  it("from Moodle knows its students by name", async () => {
    const roster = rosterOf(
      "\ufeffFirst name;Last name;ID number\nAda;Lovelace;al\nBob;Ó Sé;bo\nCy;Young;cy\nDi;Day;di\n",
    );
    expect(rows(await inZip(MOODLE, roster))).toEqual(["al", "bo", "cy (0)", "di (0)"]);
  });

  it("from Canvas knows them by number, and a borrowed copy counts for its sender", async () => {
    const roster = rosterOf(`Student,ID,SIS User ID,SIS Login ID,Homework\n    Points Possible,,,,10
"Lovelace, Ada",11,al,ada,\n"Ó Sé, Bob",12,bo,bob,\n"Young, Cy",13,cy,cyd,\n"Young, Cy",14,cz,cyril,\n"Student, Test",99,,x,`);
    const found = await inZip({ ...CANVAS, "youngcy_14_904_small.ipynb": copy("al") }, roster);
    expect(rows(found)).toEqual(["ada", "bob", "cyd (0)", "cyril"]);
    expect(found.handIns.map(({ seededBy }) => seededBy)).toEqual(["al", "bo", undefined, undefined]);
    expect(found.handIns[3].notes).toEqual(['This copy was made for "al".']);
  });

  it.each([
    ["mixed line ends", "Username,Full name\r\nu1,Ann Birch\r\nu2,Bo Cedar\nu3,Cy Dale\ru4,Dee Elm\n", "u1 u2 u3 u4"],
    [
      "a title",
      "Geometry 101 - class list\n\nFirst name,Last name,ID number\nAnn,Birch,1001\nBo,Cedar,1002",
      "1001 1002",
    ],
    ["a title and semicolons", "Geometry, group 2;\nName;ID\nBirch, Ann;1001\nCedar, Bo;1002", "1001 1002"],
    ["Excel's sep line", "sep=;\r\nFirst name;ID number\r\nAnn;1001\r\nBo;1002", "1001 1002"],
    [
      "German headings",
      "Vorname,Nachname,E-Mail-Adresse,Gruppen\nAnna,Berg,b@uni.example,\nAnna,Kern,k@uni.example,",
      "b@uni.example k@uni.example",
    ],
    [
      "Canvas's names apart",
      "LastName,FirstName,ID,SIS User ID,SIS Login ID\n    Points Possible,,,,\nAsh,Ada,4711,s1,ada\nStudent,Test,9,,x",
      "ada",
    ],
    ["units and a total", 'Name,ID\n,-\nAnn,"1,001"\nBo,1002.0\nCy,n/a\nTotal,2003', "1001 1002 Cy"],
    ["a semicolon in one name", "Username,Full name\nada,Ada Ash;\nbob,Bob Byte", "ada bob"],
    ["an exponent", "Name,ID\nAnn,1.001E+03", "1001"],
    ["UTF-16", Buffer.from("\ufeffada\r\nbob\r\n", "utf16le"), "ada bob"],
    [
      "Windows-1252",
      Buffer.from("Username;Last name\r\nm\xfcller;M\xfcller\r\n\x8aimon;L\x9cuf", "latin1"),
      "müller Šimon",
    ],
  ])("is read with %s", (_, text, ids) => {
    expect(rosterOf(text).ids.join(" ")).toBe(ids);
  });

  it.each([
    ["Geometry, group 2\nName;ID\nBirch, Ann;1001\nCedar, Bo;1002", "sep=;"],
    ["ID,Groups\n1001,a;b;c\n1002,a;b;c", "sep=,"],
  ])("whose delimiter is in doubt is read once it has the line that the message names: %#", (text, line) => {
    expect(() => rosterOf(text)).toThrow(`"${line}"`);
    expect(rosterOf(`${line}\n${text}`).ids).toEqual(["1001", "1002"]);
  });

  it("whose headings are unknown is refused, and they become no student", () => {
    expect(() => rosterOf("Etunimi,Sukunimi\nAnna,Berg")).toThrow(/line 1: .*"Student ID"/);
  });

  it("from Moodle's worksheet knows its students by number, in any language of ours", async () => {
    const roster = rosterOf('ID,"Vollständiger Name",E-Mail-Adresse\nTeilnehmer/in101,"Anna Berg",berg@uni.example');
    const found = await inZip({ "A. Berg_101_assignsubmission_file/a.ipynb": copy("x") }, roster);
    expect(rows(found)).toEqual(["berg@uni.example"]);
  });

  it("never takes Moodle's number for an ID number, or a student's own file name for Canvas's", async () => {
    const roster = rosterOf("First name,Last name,Username,ID number,ID\nAda,Ash,ada,20001,1\nBob,Byte,bob,20417,2");
    const files = [
      "Ada Ash_20417_assignsubmission_file/a",
      "Ada Ash_2_assignsubmission_file/a",
      "ada/hw_2_1_final",
      "ada/hw_2_2026_final",
    ];
    for (const file of files)
      expect(rows(await inZip({ [`${file}.ipynb`]: copy("ada") }, roster))).toEqual(["ada", "bob (0)"]);
  });

  it("leaves each student their best file", () => {
    const grade = (student, file, score) => ({ student, file, score, maxScore: 7, checks: [], notes: [] });
    expect(bestOfEach([grade("ada", "a", 0), grade("ada", "b", 7), grade("bob", "c", 1)])).toMatchObject([
      { file: "b", notes: ["The best of 2 files counts; a got 0."] },
      { file: "c", notes: [] },
    ]);
  });

  it("whose ID numbers have lost digits is refused", () => {
    expect(() => rosterOf("Name,ID\nAnn,2.04175E+11")).toThrow(/line 2: .*shortened/);
  });

  it("must name somebody", () => {
    expect(() => rosterOf("\n")).toThrow(/names nobody/);
    expect(() => rosterOf(`ada\n${"x".repeat(200)}`, "r.txt")).toThrow(/r.txt: line 2: a student's ID/);
  });
});
