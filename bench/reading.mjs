// Reading and validating large files, in CPU seconds: npm run -s bench -- reading [VERTICES] [CASE...]
// The baseline is what any n log n reader must do: JSON.parse the polygon in doubles, and sort its vertices.
import { readFloorPlan } from "../dist/io/formats/read-gallery.js";
import { cpuSeconds } from "./parts/cpu-seconds.mjs";

const [size = "500000", ...chosen] = process.argv.slice(2);

/** A jagged star with six decimals. A vertical line crosses a good share of its edges, which is hard on a sweep. */
function star(count) {
  return Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / count, 5000 + ((i * 7919) % 5003)];
    return [Math.cos(angle), Math.sin(angle)].map((share) => (radius * share).toFixed(6));
  });
}

/** An orthogonal comb in tenths, full of equal coordinates that no filter can tell apart. */
function comb(count) {
  const teeth = Array.from({ length: Math.floor(count / 4) }, (_, i) => [
    [1, 2 * i],
    [91, 2 * i],
    [91, 2 * i + 1],
    [1, 2 * i + 1],
  ]);
  return [[0, 0], ...teeth.flat(), [0, 2 * teeth.length - 1]].map((p) => p.map((value) => value / 10));
}

const rows = (ring, between) => ring.map((p) => p.join(between)).join("\n");
const geoJson = (ring) => `{"type":"Polygon","coordinates":[[${ring.map((p) => `[${p}]`)}]]}`;

/** A grid of rooms, made by slanted wall pieces that overlap at their ends. It has a fifth of the vertices, and more crossings. */
function plan(count) {
  const side = Math.round(Math.sqrt(count / 40));
  const shape = (type, ring) => ({
    type: "Feature",
    properties: { type },
    geometry: { type: "Polygon", coordinates: [ring] },
  });
  const walls = Array.from({ length: side * side }, (_, i) => {
    const [u, v] = [100 * (i % side), 100 * Math.floor(i / side)];
    const wall = [
      [u - 9, v - 2],
      [u + 109, v - 1],
      [u + 109, v + 3],
      [u - 9, v + 2],
    ];
    return [wall, wall.map(([x, y]) => [y, x])].map((ring) => shape("wall", ring));
  });
  const floor = shape("floor", [
    [0, 0],
    [100 * side, 0],
    [100 * side, 100 * side],
    [0, 100 * side],
  ]);
  return JSON.stringify({ type: "FeatureCollection", features: [floor, ...walls.flat()] });
}

const CASES = {
  pol: (n) =>
    `${n} ${star(n)
      .flat()
      .map((value) => `${Math.round(value * 1e6)}/1000000`)
      .join(" ")}`,
  geojson: (n) => geoJson(star(n)),
  wkt: (n) => `POLYGON ((${star(n).map((p) => p.join(" "))}))`,
  csv: (n) => `x,y\n${rows(star(n), ",")}`,
  line: (n) => `${n}\n${rows(star(n), " ")}`,
  svg: (n) => `<svg><path d="M${rows(star(n), ",")}Z"/></svg>`,
  comb: (n) => geoJson(comb(n)),
  plan,
};

for (const name of chosen.length > 0 ? chosen : Object.keys(CASES)) {
  if (!CASES[name]) throw new Error(`the cases are ${Object.keys(CASES).join(", ")}`);
  const options = { onNote() {}, obstacles: name === "plan" ? "type=wall" : undefined };
  const [tenth, seconds] = [Math.round(size / 10), Number(size)]
    .map(CASES[name])
    .map((text) => cpuSeconds(() => readFloorPlan(text, options)));
  const plain = geoJson(star(Number(size)));
  const baseline = cpuSeconds(() => JSON.parse(plain).coordinates[0].sort((a, b) => a[0] - b[0] || a[1] - b[1]));
  const round = (value) => Number(value.toFixed(2));
  console.log(
    JSON.stringify({
      case: name,
      vertices: Number(size),
      seconds: round(seconds),
      overBaseline: round(seconds / baseline),
      overATenth: round(seconds / tenth),
    }),
  );
}
