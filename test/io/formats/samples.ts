import { polygon, readFloorPlan } from "../../../src/index.js";
import { formatPol } from "../../../src/io/formats/pol.js";

export const OUTLINE = [
  [0, 0],
  [12.5, 0],
  [12.5, 4.1],
  [7, 4.1],
  [7, 9],
  [0, 9],
];
export const HOLE = [
  [1, 1],
  [1, 2.25],
  [3, 2.25],
  [3, 1],
];
export const RINGS = [OUTLINE, HOLE];
export const ROOM = polygon(OUTLINE, [HOLE]);

const closed = (ring) => [...ring, ring[0]];
export const lines = (ring, between = " ") => ring.map((p) => p.join(between)).join("\n");
const objects = (ring) => ring.map(([x, y]) => ({ x, y }));
const wkt = RINGS.map(
  (ring) =>
    `(${closed(ring)
      .map((p) => p.join(" "))
      .join(", ")})`,
).join(", ");

function graphml() {
  const nodes = RINGS.flatMap((ring, r) =>
    ring.map(([x, y], i) => `<node id="${r}.${i}"><data key="b">${y}</data><data key="a">${x}</data></node>`),
  );
  const edges = RINGS.flatMap((ring, r) =>
    ring.map((_, i) => `<edge source="${r}.${i}" target="${r}.${(i + 1) % ring.length}"/>`),
  );
  const keys =
    '<key id="b" for="node" attr.name="vertex-coordinate-y"/><key id="a" for="node" attr.name="vertex-coordinate-x"/>';
  return `<?xml version="1.0"?>\n<graphml>${keys}<graph>\n${[...nodes.reverse(), ...edges.sort().reverse()].join("\n")}\n</graph></graphml>\n`;
}

/** A DXF from its sections, in which group codes and values are parted by spaces. */
export function dxf(sections) {
  const text = Object.entries(sections).map(([name, body]) => `0 SECTION 2 ${name} ${body} 0 ENDSEC`);
  return `${text.join(" ").split(/\s+/).join("\n")}\n0\nEOF\n`;
}

export const polyline = (ring, more = "") =>
  `0 LWPOLYLINE 70 1 ${more} ${ring.map(([x, y]) => `10 ${x} 20 ${y}`).join(" ")}`;
export const ipe = (...pages) =>
  `<?xml version="1.0"?>\n<ipe version="70218">\n${pages.map((page) => `<page>${page}</page>`).join("\n")}\n</ipe>\n`;
export const ipeRing = (ring) => `${ring.map((p, i) => `${p.join(" ")} ${i === 0 ? "m" : "l"}`).join("\n")}\nh\n`;

/** Triangle's .poly of some rings, and of points in its holes. */
export function poly(rings, holes = [], more = []) {
  const vertices = rings.flat();
  const number = (p) => vertices.indexOf(p) + 1;
  const segments = rings
    .flatMap((ring) => ring.map((p, i) => [p, ring[(i + 1) % ring.length]].map(number)))
    .concat(more);
  const list = (items, head) =>
    `${items.length}${head}\n${items.map((item, i) => `${i + 1} ${item.join(" ")}\n`).join("")}`;
  return list(vertices, " 2 0 0") + list(segments, " 0") + list(holes, "");
}

/** ROOM in every format, by file name. */
export const SAMPLES = {
  "room.pol": formatPol(ROOM),
  "room.geojson": JSON.stringify(
    { type: "Feature", properties: { name: "Café" }, geometry: { type: "Polygon", coordinates: RINGS.map(closed) } },
    null,
    1,
  ),
  "room.instance.json": JSON.stringify({
    type: "CGSHOP2023_Instance",
    outer_boundary: objects(OUTLINE),
    holes: [objects(HOLE)],
  }),
  "arrays.json": JSON.stringify(RINGS),
  "room.wkt": `POLYGON (${wkt})\n`,
  "room.ewkt": `SRID=27700;POLYGON(${wkt})\n`,
  "room.environment": `//Environment Model\n//Outer Boundary x-y coordinates\n${lines(OUTLINE)}\n//Hole x-y coordinates\n${lines(HOLE)}\n`,
  "trivis.txt": `[SCALE]\n1.0\n\n[BORDER]\n${lines(OUTLINE)}\n\n[OBSTACLE]\n${lines(HOLE)}\n`,
  "room.line": RINGS.map((ring) => `${ring.length + 1}\n${lines(closed(ring))}\n`).join("\n"),
  "room.graphml": graphml(),
  "room.csv": `ring,x,y\n${RINGS.map((ring, r) =>
    lines(
      ring.map((p) => [r, ...p]),
      ",",
    ),
  ).join("\n")}\n`,
  "blank.csv": `x,y\n${lines(OUTLINE, ",")}\n\n${lines(HOLE, ",")}\n`,
  "qgis.csv": `WKT,name\n"POLYGON (${wkt})",Café\n`,
  "plain.txt": `${lines(OUTLINE)}\n\n${lines(HOLE)}\n`,
  "room.dxf": dxf({ ENTITIES: RINGS.map((ring) => polyline(ring, "8 Café")).join(" ") }),
  "room.ipe": ipe(`<path stroke="black">\n${RINGS.map(ipeRing).join("")}</path>`),
  "room.poly": poly(RINGS, [[2, 2]]),
  "room.svg": `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 13 10">\n<title>Café</title>\n<polygon points="${OUTLINE.join(" ")}"/>\n<rect x="1" y="1" width="2" height="1.25"/>\n</svg>\n`,
};

/** The walls of some rooms, in an order that no format affects. */
export function walls(...rooms) {
  return rooms.flatMap((room) => room.edges.map(({ from, to }) => `${from}${to}`)).sort();
}

/** A plan, with the notes that reading it gave. */
export function read(input, options = {}) {
  const notes = [];
  const plan = readFloorPlan(input, { ...options, onNote: (note) => notes.push(note) });
  return { ...plan, notes: notes.join("\n"), walls: walls(...plan.rooms), areas: plan.rooms.map((room) => room.area) };
}

export const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** GeoJSON of `[type, ...rings]` features. */
export function features(...list) {
  const feature = ([type, ...coordinates]) => ({
    type: "Feature",
    properties: { type },
    geometry: { type: "Polygon", coordinates },
  });
  return { type: "FeatureCollection", features: list.map(feature) };
}

export const movingAi = (rows) =>
  `type octile\nheight ${rows.length}\nwidth ${rows[0].length}\nmap\n${rows.join("\n")}\n`;
