import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatGallery, formatSolution, point, polygon } from "../../../src/index.js";
import { CURVED_ENTITIES, CURVED_PATHS } from "./drawings.js";
import { box, dxf, ipe, ipeRing, poly, polyline, ROOM, read, walls } from "./samples.js";

const boxes = (...list) => walls(...list.map((corners) => polygon(box(...corners))));

test.each(CURVED_ENTITIES)("%s of a DXF has its area", (_, entities, area) => {
  expect(read(dxf({ ENTITIES: entities }), { curveTolerance: 1e-4 }).areas).toEqual([expect.closeTo(area, 2)]);
});

test.each(CURVED_PATHS)("Ipe's %s has its area", (data, area) => {
  expect(read(ipe(`<path>${data}</path>`), { curveTolerance: 1e-3 }).areas).toEqual([expect.closeTo(area, 0)]);
});

const BLOCKS = `0 BLOCK 2 Desk 10 1 20 1 ${polyline(box(1, 1, 2, 3))} 0 ENDBLK 0 BLOCK 2 pair 0 INSERT 2 DESK 10 0.1 20 0 0 ENDBLK`;

test.each([
  ["2 desk 10 5 20 5", [[5, 5, 6, 7]]],
  ["2 desk 10 5 20 5 41 -2 42 0.5", [[3, 5, 5, 6]]],
  ["2 desk 10 5 20 5 50 90", [[3, 5, 5, 6]]],
  ["2 desk 10 5 20 5 230 -1", [[-6, 5, -5, 7]]],
  ["2 pair 10 5 20 0 41 -1", [[3.9, 0, 4.9, 2]]],
  [
    "2 desk 41 2 50 90 70 2 44 10",
    [
      [-2, 0, 0, 2],
      [-2, 10, 0, 12],
    ],
  ],
])("INSERT %s is exact", (insert, expected) => {
  expect(read(dxf({ BLOCKS, ENTITIES: `0 INSERT ${insert}` })).walls).toEqual(boxes(...expected));
});

test("layers choose shapes, are inherited by blocks, and may be off or frozen", () => {
  const TABLES = "0 TABLE 2 LAYER 0 LAYER 2 OFF 62 -7 0 LAYER 2 cold 70 1 62 7 0 ENDTAB";
  const hidden = ["8 off", "8 cold", "67 1", "60 1"].map((how) => polyline(box(4, 1, 5, 2), how)).join(" ");
  const ENTITIES = `${polyline(box(0, 0, 9, 4), "8 hall")} 0 INSERT 8 desks 2 pair 10 1 20 1 0 INSERT 8 off 2 desk 10 6 20 1 ${hidden}`;
  for (const obstacles of ["layer=desks", "block=desk", "rest"]) {
    const { areas, notes } = read(dxf({ TABLES, BLOCKS, ENTITIES }), { outline: "layer=hall", obstacles });
    expect([areas, notes]).toEqual([[34], expect.stringContaining('"cold" is off or frozen')]);
  }
});

test("a DXF on many layers is not guessed at", () => {
  const ENTITIES = [
    [0, 0, 9, 9],
    [1, 1, 2, 2],
    [3, 3, 4, 4],
  ]
    .map((corners, i) => polyline(box(...corners), `8 L${i}`))
    .join(" ");
  expect(() => read(dxf({ ENTITIES }))).toThrow(/3 layers.*layer=l0/s);
});

test("a polyline is a wall of its own width, a hatch a solid one, and the unit can be applied", () => {
  const ENTITIES = `${polyline(box(0, 0, 9000, 4000), "43 1000")} 0 SOLID 10 2000 20 1000 11 3000 21 1000 12 2000 22 2000 13 3000 23 2000`;
  const file = dxf({ HEADER: "9 $INSUNITS 70 4", ENTITIES });
  expect(read(file, { walls: "all" })).toMatchObject({ areas: [23e6], notes: expect.stringContaining("millimetres") });
  expect(read(file, { walls: "all", metres: true, inside: [1000, 1000] }).areas).toEqual([23]);
});

test("hatched walls enclose a floor", () => {
  const loops = [box(0, 0, 9, 4), box(1, 1, 8, 3)].map(
    (ring) => `92 2 ${ring.map(([x, y]) => `10 ${x} 20 ${y}`).join(" ")}`,
  );
  expect(read(dxf({ ENTITIES: `0 HATCH 91 2 ${loops.join(" ")}` }), { walls: "all" }).areas).toEqual([14]);
});

test("layers' names are read in old code pages and in escapes", () => {
  const file = (page, name) =>
    Buffer.from(
      dxf({ HEADER: `9 $DWGCODEPAGE 3 ${page}`, ENTITIES: polyline(box(0, 0, 2, 1), `8 ${name}`) }),
      "latin1",
    );
  expect(read(file("ANSI_1251", "\xcf\xee\xeb"), { outline: "layer=пол" }).areas).toEqual([2]);
  expect(read(file("ANSI_1252", "Gros\x9cuvre"), { outline: "layer=Grosœuvre" }).areas).toEqual([2]);
  expect(read(file("ANSI_932", "\x8f\xb0"), { outline: "layer=床" }).areas).toEqual([2]);
  expect(read(file("ANSI_1252", "\\U+5E8A"), { outline: "layer=床" }).areas).toEqual([2]);
});

const doubling = Array.from(
  { length: 40 },
  (_, i) => `0 BLOCK 2 b${i + 1} 0 INSERT 2 b${i} 0 INSERT 2 b${i} 0 ENDBLK`,
).join(" ");

test.each([
  [dxf({ BLOCKS: "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", ENTITIES: "0 INSERT 2 a" }), /nesting is deeper than the limit/],
  [dxf({ BLOCKS: doubling, ENTITIES: "0 INSERT 2 b40" }), /more entities.*than the limit/],
  [dxf({ BLOCKS, ENTITIES: "0 INSERT 2 desk 70 30000 71 30000" }), /more entities.*than the limit/],
  [dxf({ ENTITIES: "0 LINE 10 0 20 x 11 1 21 1" }), /the LINE on line 6: group code 20: "x"/],
  [dxf({ ENTITIES: polyline(box(0, 0, 1, 1)) }).slice(0, 60), /ends early/],
  [ipe("<path>0 0 m 1 l</path>"), /<path> on line 3: the operator "l"/],
  [poly([box(0, 0, 2, 2)], [], [[1, 7]]), /line 11: there is no vertex "7"/],
  [
    poly(
      [box(0, 0, 2, 2)],
      [],
      [
        [1, 3],
        [2, 4],
      ],
    ),
    /meet where they have no common vertex/,
  ],
])("a bad drawing is refused by its cause: %#", (input, message) => {
  expect(() => read(input)).toThrow(message);
});

test("Ipe has pages, layers, views and matrices", () => {
  const unit = `<path matrix="1 0 0 1 0.1 0">${ipeRing(box(0, 0, 1, 1))}</path>`;
  const layers = '<layer name="a"/><layer name="b"/><layer name="c"/><view layers="a b"/>';
  const file = ipe(
    unit,
    `${layers}<path>${ipeRing(box(0, 0, 9, 9).reverse())}</path><text layer="b">x</text><group matrix="2 0 0 3 1 1">${unit}</group><group layer="c">${unit}</group>`,
  );
  expect(read(file)).toMatchObject({ walls: boxes([0.1, 0, 1.1, 1]), notes: expect.stringContaining("--page") });
  expect(read(file, { page: 2 }).areas).toEqual([75]);
  expect(read(file, { page: 2, outline: "layer=b" }).walls).toEqual(boxes([1.2, 1, 3.2, 4]));
  expect(() => read(file, { page: 3 })).toThrow(/no page 3/);
});

test("the floor of a .poly is what no hole's point reaches", () => {
  const rings = [box(0, 0, 9, 9), box(1, 1, 8, 8), box(3, 3, 5, 5)];
  expect(read(poly(rings, [[2, 2]])).areas).toEqual([32, 4]);
  expect(read(poly(rings, [[4, 4]]))).toMatchObject({ areas: [77], notes: expect.stringContaining("segments inside") });
  expect(read(poly([box(0, 0, 4, 4)], [[3, 1]], [[1, 3]])).areas).toEqual([8]);
});

const NESTED = {
  rooms: [polygon(box(0, 0, 9, 9.5), [box(1, 1, 8, 8)]), polygon(box(3, 3, 5.125, 5)), polygon(box(20, 0, 21, 1))],
};

test.each(["dxf", "ipe"])("%s that is written reads back exactly, guards and views aside", (format) => {
  for (const floor of [{ rooms: [ROOM] }, NESTED]) {
    expect(read(formatGallery(floor, { format })).walls).toEqual(walls(...floor.rooms));
    const solved = formatSolution(floor, { guards: [point(0.5, 0.25)] }, { format, views: true });
    expect(read(solved).walls).toEqual(walls(...floor.rooms));
    expect(solved).toMatch(/POINT\s+8\nguards\s+10\n0.5\s+20\n0.25|<use layer="guards"[^>]*pos="0.5 0.25"/);
  }
});

test("a DXF keeps its unit, and a newer one of ours is refused", () => {
  const written = formatGallery(read(dxf({ HEADER: "9 $INSUNITS 70 2", ENTITIES: polyline(box(0, 0, 1, 1)) })), {
    format: "dxf",
  });
  expect(written).toMatch(/\$INSUNITS\s+70\n2\n/);
  expect(() => read(written.replace("agplab-dxf/1", "agplab-dxf/2"))).toThrow(/upgrade/);
});

test("the stored DXF opens", () => {
  const plan = read(readFileSync("test/fixtures/stored/guards.dxf"));
  expect([plan.areas, formatGallery(plan, { format: "wkt" })]).toEqual([[40.5], expect.stringMatching(/^SRID=27700;/)]);
});
