import fc from "fast-check";
import { encode } from "fast-png";
import { expect, test } from "vitest";
import { InputError, Polygon, readSolution } from "../../../src/index.js";
import { sweep } from "../../support/sweep.js";
import { CURVED_DXF, CURVED_IPE } from "./drawings.js";
import { box, features, movingAi, read, SAMPLES } from "./samples.js";

const PIECES = [
  ..."0179-+.,;/e \n\t\"'()[]{}<>&#=%\0\xff",
  "1e999",
  "1e-999",
  "NaN",
  "null",
  "[]",
  "{}",
  "EMPTY",
  "__proto__",
  "99999999",
  "\n\n",
];
const RUNS = sweep(250);

/** Cuts a stretch out, and puts in a troublesome piece or another stretch. */
function mutants(text) {
  const place = fc.noBias(fc.nat(text.length));
  const piece = fc.oneof(
    fc.constant(""),
    fc.constantFrom(...PIECES),
    fc.tuple(place, fc.nat(30)).map(([at, length]) => text.slice(at, at + length)),
  );
  return fc
    .array(fc.tuple(place, fc.constantFrom(0, 0, 1, 1, 2, 5, 20), piece), { minLength: 1, maxLength: 3 })
    .map((edits) =>
      Buffer.from(
        edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text),
        "latin1",
      ),
    );
}

function survives(text, attempt) {
  fc.assert(
    fc.property(mutants(text), (bytes) => {
      try {
        attempt(bytes);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 5, numRuns: RUNS },
  );
}

const CURVES =
  '<svg viewBox="0 0 90 90"><defs><circle id="c" r="2"/></defs><g transform="rotate(30) scale(2 1)"><path d="M0 0h40q9 9 0 30a9 9 0 01-9 9C20 50 9 30 0 40z"/><use href="#c" x="9" y="9"/><rect x="9" y="9" width="5" height="4" rx="1"/></g></svg>';
const WALLS =
  '<svg><style>g > .w{stroke:red;stroke-width:.5;fill:none}</style><g><path class="w" d="M0 2V0H12V6H0V3M7 0V2"/><svg width="9" height="5"><line x1="2" x2="19" y2="8" stroke="red" stroke-linecap="round"/></svg></g></svg>';
const PGM = "P5\n2 2\n255\n\xfe\0\xfe\xfe";
const YAML =
  "image: a.pgm\nresolution: 0.05\norigin: [-1, 2, 0.5]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n";
const PLAN = JSON.stringify(
  features(
    ["floor", box(0, 0, 10, 4)],
    ["wall", box(4, 0, 5, 3)],
    [
      "wall",
      [
        [3, 2],
        [7, 1],
        [5, 5],
      ],
    ],
  ),
);

test.each([
  ...Object.entries(SAMPLES).map(([name, text]) => [name, text, {}]),
  ["curves.svg", CURVES, {}],
  ["curves.dxf", CURVED_DXF, { margin: 1, curveTolerance: 0.5 }],
  ["curves.ipe", CURVED_IPE, { margin: 1 }],
  ["walls.svg", WALLS, { walls: "all", seal: 2, simplify: 0.1 }],
  ["grid.map", movingAi(["..@.", ".@..", "...T"]), { simplify: 1 }],
  ["text.pgm", "P2\n# four\n2 2\n255\n254 0\n254 254\n", {}],
  ["bytes.pgm", PGM, {}],
  [
    "bytes.png",
    Buffer.from(encode({ width: 2, height: 1, channels: 1, data: Uint8Array.of(0, 255) })).toString("latin1"),
    {},
  ],
  ["map.yaml", YAML, { readImage: () => Buffer.from(PGM, "latin1") }],
  ["plan.geojson", PLAN, { obstacles: "type=wall" }],
  ["snapped.geojson", PLAN, { obstacles: "type=wall", snap: 0.5, dropSlivers: true }],
])("a mutated %s gives a polygon or our own error", (name, text, options) => {
  survives(text, (bytes) => {
    for (const named of [name, undefined])
      expect(read(bytes, { ...options, name: named }).rooms[0]).toBeInstanceOf(Polygon);
  });
});

test.each([
  "room.pol\n2 1/2 3/1 4/1 -5/6\n",
  '{"format":"agplab-solution/1","problem":{"guards":"point"},"lowerBound":1,"guards":[["1/2","3"]],"weights":[1]}',
])("a mutated %j gives guards or our own error", (text) =>
  survives(text, (bytes) => expect(readSolution(bytes).guards).toBeInstanceOf(Array)),
);
