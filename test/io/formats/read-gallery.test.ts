import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { InputError, loadGallery, point, polygon, readGallery } from "../../../src/index.js";
import { formatPol, parsePol } from "../../../src/io/formats/pol.js";
import { box, HOLE, movingAi, OUTLINE, RINGS, ROOM, read, SAMPLES, walls } from "./samples.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVED_AS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "a string with a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "Windows line ends": (text) => text.replaceAll("\n", "\r\n"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trimEnd(),
  "empty lines round it": (text) => `\n\n${text}\n\n`,
  "double spacing": (text) => text.replaceAll("\n", "\n\n"),
  "trailing spaces": (text) => text.replaceAll("\n", "  \n"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  exponents: (text) => text.replaceAll("12.5", "1.25E+01").replaceAll("4.1", "41e-1"),
  "a code fence": (text) => `\`\`\`text\n${text}\n\`\`\`\n`,
  "a DOS end-of-file mark": (text) => `${text}\x1a`,
};

describe.each(Object.entries(SAMPLES))("%s", (name, text) => {
  test.each(Object.entries(SAVED_AS))("saved with %s", (_, save) => {
    for (const named of [name, name.toUpperCase(), undefined])
      expect(read(save(text), { name: named }).walls).toEqual(walls(ROOM));
  });
});

test.each(Object.entries(SAMPLES))(
  "%s in UTF-16 without a mark is read, or if it is one word, refused",
  (name, text) => {
    if (/\s/.test(text)) expect(read(utf16(text), { name }).walls).toEqual(walls(ROOM));
    else expect(() => read(utf16(text), { name })).toThrow(/UTF-16 without a byte-order mark/);
  },
);

test.each([
  ["grid.map", movingAi(["..@", "..."])],
  ["text.pgm", "P2\n3 2\n255\n254 254 0\n254 254 254\n"],
  ["map.yaml", "image: a.pbm\nresolution: 1\norigin: [12.5, 0, 0]\noccupied_thresh: 0.65\nfree_thresh: 0.2\n"],
])("%s is read however it is saved", (name, text) => {
  const readImage = () => Buffer.from("P1 3 2 001000");
  for (const save of Object.values(SAVED_AS))
    for (const named of [name, undefined]) expect(read(save(text), { name: named, readImage }).areas).toEqual([5]);
});

test("arrays and objects from a cell", () => {
  const objects = RINGS.map((ring) => ring.map(([x, y]) => ({ x, y })));
  const points = RINGS.map((ring) => ring.map(([x, y]) => point(x, y)));
  for (const input of [
    RINGS,
    [RINGS],
    objects,
    points,
    ROOM,
    [ROOM],
    { outline: OUTLINE, holes: [HOLE] },
    JSON.parse(SAMPLES["room.geojson"]),
  ]) {
    expect(read(input).walls).toEqual(walls(ROOM));
  }
  expect(readGallery(OUTLINE).area).toBeCloseTo(ROOM.area + 2.5);
});

test.each([
  "[[0,0],[1.00000000000000000000001,0],[0,0.1]]",
  '{"outer_boundary":[{"x":0,"y":0},{"x":"1.00000000000000000000001","y":0},{"x":0,"y":{"num":1,"den":10}}]}',
  '{"type":"Polygon","coordinates":[[[0,0,5],[1.00000000000000000000001,0,5],[0,1e-1,6]]]}',
  "polygon z ((0 0 5, 1.00000000000000000000001 0 5, 0 .1 6))",
  "POLYGONZM((0 0 5 1,1.00000000000000000000001 0 5 1,0 .1 6 1,0 0 5 1))",
  "LINESTRING (0 0, 1.00000000000000000000001 0, 0 .1, 0 0)",
  "3\n0 0 5\n1.00000000000000000000001 0 5\n0 0.1 6",
  "3\n0 0\n1.00000000000000000000001 0\n0 0.1\n0",
  '<svg><path d="M0 0H1.00000000000000000000001L0 .1z"/></svg>',
])("a decimal means what is written, and Z is ignored: %s", (text) => {
  expect(read(text).walls).toEqual(
    walls(
      polygon([
        [0, 0],
        ["1.00000000000000000000001", 0],
        [0, "1/10"],
      ]),
    ),
  );
});

test(".pol with one vertex on each line is not taken for .line", () => {
  expect(
    read(
      `4\n${box(0, 0, 9, 9)
        .map((p) => p.join(" "))
        .join("\n")}\n1\n3\n1 1\n2 1\n1 2\n`,
    ).areas,
  ).toEqual([80.5]);
});

test("TřiVis obstacles may overlap, and its scale is reported", () => {
  const { areas, notes } = read(
    "[SCALE]\n0.01\n[BORDER]\n0 0\n9 0\n9 9\n0 9\n[OBSTACLE]\n1 1\n3 1\n3 3\n1 3\n[OBSTACLE]\n2 2\n4 2\n4 4\n2 4",
  );
  expect(areas).toEqual([74]);
  expect(notes).toContain("scale of 0.01");
});

test.each(readdirSync("test/fixtures/cases/invalid"))("%s is refused with its name and a place", (file) => {
  const path = `test/fixtures/cases/invalid/${file}`;
  expect(() => loadGallery(path)).toThrow(InputError);
  expect(() => loadGallery(path)).toThrow(new RegExp(`^${path}: .*(token \\d|the outline|hole \\d)`));
});

test.each(readdirSync("test/fixtures/cases/valid").filter((file) => file.endsWith(".pol")))(
  "%s survives .pol",
  (file) => {
    const gallery = loadGallery(`test/fixtures/cases/valid/${file}`);
    expect(walls(parsePol(formatPol(gallery)))).toEqual(walls(gallery));
  },
);

test.each([
  ["3 0 0 4 0 0 3 0 7", /token 9: expected the end of the file/],
  ["3 0 0 4 0 0 3 1/2 1", /token 8: expected the number of holes/],
  ["POLYGON ((0 0, 4 0 4 4, 0 4))", /is a comma missing/],
  ["POLYGON ((0 0, 4 0, 0 4)", /ends early/],
  ["CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 0 0))", /straight edges/],
  ["POLYGON EMPTY", /no polygon/],
  ["[[0,0],\n[4,0],[0,null]]", /the outline: vertex 3: expected a number, but found null/],
  ["[[0,0],\n[4,0],[0,4]", /JSON is broken.*line 2/],
  ["[[[0,0],[9,0],[0,9]],[1,1]]", /hole 1: vertex 1/],
  ['{"outline":[[0,0],[9,0],[0,9]],"Holes":[]}', /belong under "holes"/],
  ['{"format":"agplab-gallery/2","rooms":[]}', /agplab-gallery\/2.*upgrade/],
  ['{"guards":[]}', /this is a solution/],
  ["4\n0 0\n4 0\n0 4\n", /ring 1 lacks 1/],
  [SAMPLES["room.graphml"].replace(/<edge[^>]*>/, ""), /node .* has 1 neighbour/],
  [SAMPLES["room.graphml"].replace('target="0.1"', 'target="7"'), /"7", which is no node/],
  ["<svg>\n<g></svg>", /line 2.*XML is broken/],
  [Buffer.from("PK\x03\x04\0\0"), /save the sheet as CSV/],
  ["", /empty/],
  ["MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 9 0, 5 4)))", /2 separate rooms/],
])("%s is refused by its cause", (input, message) => {
  expect(() => readGallery(input)).toThrow(message);
});

test("a misspelt option is refused", () => {
  expect(() => read(RINGS, { obstacle: "type=wall" })).toThrow(/no option "obstacle"/);
  expect(() => read(RINGS, { snap: -1 })).toThrow(/snap must be a number of at least 0/);
});

const doubling = Array.from(
  { length: 30 },
  (_, i) => `<g id="g${i + 1}"><use href="#g${i}"/><use href="#g${i}"/></g>`,
).join("");

test.each([
  ["an exponent", "3 0 0 1e999999999 0 0 1"],
  ["an exponent in JSON", "[[0,0],[1e999999999,0],[0,1]]"],
  ["an exponent in a path", '<svg><path d="M0 0L1e999999999 0 0 1z"/></svg>'],
  ["an exponent in a table", "0,0\n1e-999999999,0\n0,1"],
  ["digits", `POLYGON ((0 0, ${"7".repeat(10_001)} 0, 0 1))`],
  ["a count", "99999999999\n0 0\n1 0\n0 1"],
  ["nesting in JSON", "[".repeat(100_000)],
  ["nesting in WKT", "GEOMETRYCOLLECTION(".repeat(100_000)],
  ["nesting in XML", `<svg>${"<g>".repeat(100_000)}`],
  ["a <use> of itself", '<svg><g id="a"><use href="#a"/></g></svg>'],
  ["doubling by <use>", `<svg><defs><g id="g0"/>${doubling}</defs><use href="#g30"/></svg>`],
  ["growing transforms", `<svg><g transform="${"scale(1e900) ".repeat(99)}"/></svg>`],
  ["tokens", ",".repeat(20_000_001)],
  ["size", new Uint8Array(2 ** 28 + 1)],
])("the limit on %s", (_, input) => {
  expect(() => read(input)).toThrow(/limit of/);
});

test("XML entities neither nest nor reach files", () => {
  const svg = (entities) => `<!DOCTYPE svg [${entities}]><svg><rect width="&a;" height="2"/></svg>`;
  expect(read(svg('<!ENTITY a "3">')).areas).toEqual([6]);
  expect(() => read(svg('<!ENTITY b "3"><!ENTITY a "&b;&b;">'))).toThrow(/undefined entity/);
  expect(() => read(svg('<!ENTITY a SYSTEM "width.txt">'))).toThrow(/undefined entity/);
});
