import { expect, test } from "vitest";
import { polygon } from "../../../src/index.js";
import { box, HOLE, lines, OUTLINE, RINGS, ROOM, read, walls } from "./samples.js";

/** One row for each vertex of ROOM, from its x, y, ring and number. */
const table = (row) => RINGS.flatMap((ring, r) => ring.map(([x, y], i) => row(x, y, r, i))).join("\n");
const comma = (value) => String(value).replace(".", ",");
const blocks = (row, between = "\n\n") =>
  RINGS.map((ring) => ring.map(([x, y], i) => row(x, y, i)).join("\n")).join(between);

test.each(
  Object.entries({
    "semicolons and decimal commas": `x;y;ring\n${table((x, y, r) => `${comma(x)};${comma(y)};${r}`)}`,
    "quoted decimal commas": `"x","y","ring"\n${table((x, y, r) => `"${comma(x)}","${comma(y)}","${r}"`)}`,
    "spaces and decimal commas": blocks((x, y) => `${comma(x)} ${comma(y)}`),
    "Excel's sep line": `sep=:\nx:y:ring\n${table((x, y, r) => `${x}:${y}:${r}`)}`,
    "a spreadsheet's title above two columns": `Floor 2, wing 3;\n;\nx;y\n${blocks((x, y) => `${comma(x)};${comma(y)}`)}`,
    "a typed title above three columns": `Floor 2, wing 3\n\nx;y;ring\n${table((x, y, r) => `${comma(x)};${comma(y)};${r}`)}`,
    "comments between pairs with tabs": `// Outline\n${blocks((x, y) => `${x}\t${y}`, "\n// Hole\n")}`,
    "a decimal comma in every cell": blocks((x, y) => `${comma(x.toFixed(2))};${comma(y.toFixed(2))}`),
    "numbers in a name": blocks((x, y) => `${x},${y},Hall 1 2`),
    "a comma in a footer": `${blocks((x, y) => `${x};${y}`)}\n\nExported 1,5 hours ago`,
    tabs: blocks((x, y) => `${x}\t${y}`),
    "a comma and a space": blocks((x, y) => `${x}, ${y}`),
    brackets: blocks((x, y) => `(${x}, ${y}),`),
    "a title above the header": `Floor 2, wing 3,,\nSurveyed,2024,5\n,,\nring,x,y\n${table((x, y, r) => `${r},${x},${y}`)}`,
    "a title and no header": `Floor 2 of 3\n${blocks((x, y) => `${x} ${y}`)}`,
    "a title about x and y": `The x and y of my room\n${blocks((x, y) => `${x} ${y}`)}`,
    "a row of totals": `name,x,y\n${blocks((x, y) => `P,${x},${y}`)}\nTotal,47,32.7`,
    "a footer": `x,y\n${blocks((x, y) => `${x},${y}`)}\n\nExported on Monday`,
    "columns in another order": `Y (m),Name,Ring ID,X (m)\n${table((x, y, r, i) => `${y},P${i},${r},${x}`)}`,
    "y before x with spaces": `y [m] x [m]\n${blocks((x, y) => `${y} ${x}`)}`,
    "NumPy's header": `# y x\n${blocks((x, y) => `${y.toExponential(6)} ${x.toExponential(6)}`)}`,
    "pandas's index": `,x,y,ring\n${table((x, y, r, i) => `${10 * r + i},${x},${y},${r}`)}`,
    "a column of row numbers headed #": `#,y,x\n${blocks((x, y, i) => `${i},${y},${x}`)}`,
    "R's row names": `"y" "x"\n${blocks((x, y, i) => `"${i + 1}" ${y} ${x}`)}`,
    "ArcGIS's names": `FID,POINT_Y,POINT_X,part\n${table((x, y, r, i) => `${i},${y},${x},${r}`)}`,
    "a row of units": `x,y\nm,m\n${blocks((x, y) => `${x},${y}`)}`,
    "empty rows with a ring column": `ring,x,y\n\n${table((x, y, r, i) => `${r},${x},${y}${i === 2 ? "\n,," : ""}`)}`,
    "a ring named on its first row only": `ring,x,y\n${table((x, y, r, i) => `${i === 0 ? r : ""},${x},${y}`)}`,
    "rings named by an id": `id,x,y\n${table((x, y, r) => `${r + 7},${x},${y}`)}`,
    "rings named by a word": table((x, y, r) => `${r ? "pillar" : "room"},${x},${y}`),
    "headings between rings": `Outline\n${blocks((x, y) => `${x} ${y}`, "\nHole 1\n")}`,
    "the header again": `x,y\n${blocks((x, y) => `${x},${y}`, "\nx,y\n")}`,
    "MATLAB's NaN": blocks((x, y) => `${x},${y}`, "\nNaN,NaN\n"),
    "the hole first": `${lines(HOLE)}\n\n${lines(OUTLINE)}`,
    "closing vertices alone": RINGS.map((ring) => lines([...ring, ring[0]])).join("\n"),
    "sorted rows with an order column": `x,y,ring,order\n${table((x, y, r, i) => `${x},${y},${r},${i}`)
      .split("\n")
      .sort()
      .join("\n")}`,
    "a Z column": `z,x,y\n${blocks((x, y, i) => `${i},${x},${y}`)}`,
    "Z without a header": blocks((x, y) => `${x} ${y} 3.2`),
    "a ring column without a header": table((x, y, r) => `${r} ${x} ${y}`),
    "row numbers without a header": table((x, y, r, i) => `${r && !i ? "\n" : ""}${6 * r + i + 1},${x},${y}`),
    "empty cells at the end": `x,y,,\n${blocks((x, y) => `${x},${y},,`, "\n,,,\n")}`,
    "comments after the numbers": blocks((x, y, i) => `${x} ${y} # corner ${i}`),
    "a line end in a quoted cell": `x,y,note\n${blocks((x, y) => `${x},${y},"a\nb, c"`)}`,
    "a Markdown table": `| x | y | ring |\n| --- | --- | --- |\n${table((x, y, r) => `| ${x} | ${y} | ${r} |`)}`,
  }),
)("%s", (_, text) => {
  expect(read(text).walls).toEqual(walls(ROOM));
});

test.each([
  [`Floor 2, wing 3\nx;y\n${blocks((x, y) => `${comma(x)};${comma(y)}`)}`, "sep=;"],
  [`Floor 2\n${blocks((x, y) => `${comma(x.toFixed(2))};${comma(y.toFixed(2))}`)}`, "sep=;"],
  [`x,y,tags\n${blocks((x, y) => `${x},${y},a;b;c`)}`, "sep=,"],
  [`Floor 2\nx\ty\n${blocks((x, y) => `${x}\t${y}`)}`, "sep=\\t"],
])("a table whose delimiter is in doubt is read once it has the line that the message names: %#", (text, line) => {
  expect(() => read(text)).toThrow(`"${line}"`);
  expect(read(`${line}\n${text}`).walls).toEqual(walls(ROOM));
});

test("an empty row inside the only ring is passed over, with a note", () => {
  for (let row = 1; row < OUTLINE.length; row++) {
    const plan = read(`${lines(OUTLINE.slice(0, row))}\n\n${lines(OUTLINE.slice(row))}`);
    expect(plan.walls).toEqual(walls(polygon(OUTLINE)));
    expect(plan.notes).toContain(`line ${row + 2}`);
  }
});

test("a stray empty row never swallows a hole", () => {
  const rows = `${lines(OUTLINE)}\n\n${lines(HOLE)}`.split("\n");
  const outcomes = [1, 2, 3, 4, 5, 8, 9, 10].map((row) => {
    try {
      return read(rows.toSpliced(row, 0, "").join("\n")).walls.join() === walls(ROOM).join() ? "right" : "wrong";
    } catch (error) {
      return /new ring from line/.test(error.message) ? "refused" : error.message;
    }
  });
  expect(outcomes.slice(0, 5)).toEqual(Array(5).fill("right"));
  expect(outcomes.filter((outcome) => outcome !== "right" && outcome !== "refused")).toEqual([]);
});

test.each([",", ";", "\t"])("a column of WKT, parted by %j, has the other columns as properties", (mark) => {
  const cell = (ring) => (mark === "," ? '"*"' : "*").replace("*", `POLYGON ((${ring.map((p) => p.join(" "))}))`);
  const rows = [
    ["WKT", "type", "note"],
    [cell(OUTLINE), "floor", '"a\nb"'],
    [cell(HOLE), "wall"],
    ["", ""],
  ];
  expect(read(lines(rows, mark), { obstacles: "type=wall" }).walls).toEqual(walls(ROOM));
});

test("a column that says only hole or not leaves the holes apart", () => {
  const rows = (name, ring) =>
    lines(
      ring.map((p) => [name, ...p]),
      ",",
    );
  expect(
    read(`hole,x,y\n${rows(0, box(0, 0, 9, 9))}\n${rows(1, box(1, 1, 2, 2))}\n\n${rows(1, box(4, 4, 5, 5))}`).areas,
  ).toEqual([79]);
});

test.each([
  ["0;0\n1.234,5;0\n0;2", {}, 1234.5],
  ['0,0\n"1,234.5",0\n0,2', {}, 1234.5],
  ["0;0\n1 234,5;0\n0;2", {}, 1234.5],
  ["0;0\n1'234.5;0\n0;2", {}, 1234.5],
  ["0;0\n1,234;0\n0;2", {}, 1.234],
  ["0,0\n1.234,0\n0,2", {}, 1.234],
  ["0;0\n1.234;0\n0;2", { decimal: "comma" }, 1234],
  ["0\t0\n1,234\t0\n0\t2", { decimal: "point" }, 1234],
  ["0 0\n\u22124 0\n0 2", {}, 4],
  ["0 0 0 9\n4 0 1 9\n0 2 2 9", { columns: "x,y,z,m" }, 4],
])("the numbers of %j", (text, options, area) => {
  expect(read(text, options).areas).toEqual([area]);
});

test.each([
  ["0\t0\n1,234\t0\n0\t2", /line 2: "1,234".*--decimal/],
  ["0;0\n1.234;0\n0;2", /line 2: "1.234".*--decimal/],
  ["0;0\n1,5;0\n0;2.5", /line 3: "2.5" does not fit/],
  ["x,y\n0,0\n1,5,0\n0,2", /line 3: .* has 3 cells/],
  ["0,0\n1,5,0\n0,2", /line 2: .* has 3 cells/],
  ["0,0,0,0\n1,5,0,0\n0,0,2,5", /line 1: it is not clear.*--columns/],
  [table((x, y, r) => `${x} ${y} ${r}`), /--columns/],
  ["about 0,0\n4,0\n4,4\n0,4", /line 1: expected x and y/],
  ["O,0\n4,0\n4,4\n0,4", /line 1: expected x and y/],
  ["0\n4,0\n4,4\n0,4", /line \d/],
  ["x,y\n0,0\n4,\n4,4\n0,4", /line 3: expected x and y/],
  ["x,y\n0,0\n4,0\n#N/A,4\n0,4", /line 4: "#N\/A" is not a number/],
  ["x,y\n0,0\n4,0\n4,4\nzero,4", /line 5: "zero" is not a number/],
  ['x,y\n0,0\n"4,0\n4,4', /line 3: a quotation mark/],
  [`${lines(box(0, 0, 2, 2))}\n\n${lines(box(5, 0, 6, 1))}`, /new ring from line 6: hole 1 lies outside/],
])("%j is refused, not guessed at", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("latitude before longitude is put right, and remembered", () => {
  const plan = read("Latitude,Longitude\n50,8\n50,8.002\n50.001,8");
  expect(plan.walls).toEqual(
    walls(
      polygon([
        [8, 50],
        [8.002, 50],
        [8, 50.001],
      ]),
    ),
  );
  expect(plan.axes).toBe("lon-lat");
});
