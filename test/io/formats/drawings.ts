import { box, dxf, ipe, ipeRing, polyline } from "./samples.js";

const ROOT_HALF = Math.SQRT1_2;

/** Entities of a DXF, each with the area that it encloses. */
export const CURVED_ENTITIES = [
  ["a circle", "0 CIRCLE 10 5 20 5 40 2", 4 * Math.PI],
  ["a bulge", "0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 4 10 0 20 4", 16 + 2 * Math.PI],
  ["a bulge on the closing edge", "0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 4 20 4 10 0 20 4 42 -1", 16 - 2 * Math.PI],
  ["an old polyline", "0 POLYLINE 66 1 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 4 20 0 42 1 0 SEQEND", 2 * Math.PI],
  ["an arc", "0 ARC 10 0 20 0 40 2 50 90 51 0 0 LINE 10 2 20 0 11 0 21 2", 3 * Math.PI + 2],
  ["a mirrored arc", "0 ARC 10 1 20 0 40 2 50 0 51 90 230 -1 0 LINE 10 -3 20 0 11 -1 21 2", Math.PI - 2],
  ["an ellipse", "0 ELLIPSE 10 1 20 1 11 3 21 4 40 0.5 41 0 42 6.283185307179586", 12.5 * Math.PI],
  [
    "a rational spline",
    `0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 ${ROOT_HALF} 41 1 10 2 20 0 10 2 20 2 10 0 20 2 0 LINE 10 2 20 0 11 0 21 2`,
    Math.PI - 2,
  ],
  ["a spline by fit points", "0 SPLINE 71 3 11 -1 21 0 11 0 21 1 11 1 21 0 0 LINE 10 -1 20 0 11 1 21 0", 1.25],
  ["a solid", "0 SOLID 10 0 20 0 11 4 21 0 12 0 22 2 13 4 23 2", 8],
  [
    "a hatch with a clockwise arc and an island",
    "0 HATCH 10 0 20 0 91 2 92 1 93 2 72 1 10 4 20 0 11 -4 21 0 72 2 10 0 20 0 40 4 50 180 51 360 73 0 97 0 " +
      "92 2 72 0 73 1 93 3 10 0 20 1 10 1 20 1 10 0 20 2 97 0 75 0 98 1 10 9 20 9",
    8 * Math.PI - 0.5,
  ],
] as const;

export const CURVED_DXF = dxf({
  BLOCKS: `0 BLOCK 2 a 10 1 20 1 ${polyline(box(1, 1, 2, 3), "43 0.1")} 0 ENDBLK`,
  ENTITIES: `${CURVED_ENTITIES.map(([, entity]) => entity).join(" ")} 0 INSERT 2 a 10 9 20 0 41 -2 50 30 70 2 44 3`,
});

/** Paths of Ipe, each with the area that it encloses. */
export const CURVED_PATHS = [
  ["20 0 0 10 5 5 e", 200 * Math.PI],
  ["10 0 m 10 0 0 10 0 0 0 10 a h", 25 * Math.PI - 50],
  ["10 0 m 10 0 0 -10 0 0 0 10 a h", 75 * Math.PI + 50],
  ["0 0 m 10 30 20 30 30 0 c h", 450],
  ["0 0 m 15 30 30 0 q h", 300],
  ["0 0 m 5 15 15 30 25 15 30 0 c h", 450],
  ["0 0 30 0 30 30 0 30 u", 610],
] as const;

export const CURVED_IPE = ipe(
  `<group matrix="2 0 0 1 3 4">${CURVED_PATHS.map(([data]) => `<path>${data}</path>`).join("")}<path>${ipeRing(box(0, 0, 1, 1))}0 0 m 1 2 3 4 s</path></group>`,
);
