// The pictures at the head of the manual's pages. Each function is named as its file.
import { join } from "node:path";
import {
  chwaPoints,
  comb,
  convexVertices,
  cutPiece,
  generate,
  instanceClasses,
  lighting,
  loadGallery,
  plotBounds,
  plotGallery,
  plotSketch,
  point,
  readGallery,
  seenFrom,
  shadowAvps,
  shootRay,
  sideBySide,
  solve,
  view,
} from "agplab";

export function strategies() {
  const gallery = generate("ortho", { vertices: 30, seed: 3 });
  const choices = { "Convex vertices": convexVertices, "Chwa points": chwaPoints, "Shadow AVPs": shadowAvps };
  return Object.entries(choices).map(([name, choose]) => {
    const witnesses = choose(gallery);
    return plotGallery(gallery, { witnesses }, { title: `${name}: ${witnesses.length}` });
  });
}

export function classes() {
  return sideBySide(instanceClasses.map((name) => plotGallery(generate(name, { vertices: 100 }), {}, { title: name })));
}

/** The rounds of the example in step-by-step.md. */
export async function loop() {
  const gallery = generate("ortho-ortho", { vertices: 30, seed: 4 });
  const panels = [];
  const onProgress = ({ round, guards, witnessPoints }) => {
    const title = `Round ${round}: ${guards.length} guards`;
    panels.push(plotGallery(gallery, { guards, witnesses: witnessPoints }, { witnesses: true, dark: true, title }));
  };
  await solve(gallery, { solver: "c+bs-2013", onProgress });
  return sideBySide(panels);
}

export async function bounds() {
  return plotBounds(await solve(generate("ortho-ortho", { vertices: 500, seed: 1 })));
}

export async function fractional() {
  const ring = readGallery("POLYGON ((0 0, 24 0, 12 21), (6 3, 18 3, 12 14))");
  const hall = readGallery("POLYGON ((0 0, 12 0, 12 5, 8 5, 8 9, 0 9), (3 3, 5 3, 5 6, 3 6))");
  const halves = await solve(ring, { solver: "bs-2013", fractional: true });
  const lamps = await solve(hall, { solver: "fading-continuous", alpha: 2 });
  return [
    plotGallery(ring, halves, { views: true, title: halves.exactWeights.join(" + ") }),
    plotGallery(hall, lamps, { light: lighting(hall, lamps), title: "Fading light" }),
  ];
}

export async function proof() {
  const gallery = comb(4);
  const solution = await solve(gallery);
  const tips = gallery.vertices.toSorted((a, b) => b.y - a.y).slice(0, solution.lowerBound);
  const layers = tips.map((tip) => ({ points: [tip], regions: [view(gallery, tip).boundary] }));
  return [
    plotGallery(gallery, solution, { views: true, title: "Four guards see everything" }),
    plotSketch(gallery, layers, { title: "No guard sees two of these witnesses" }),
  ];
}

export function kit() {
  const room = readGallery("POLYGON ((0 0, 8 0, 8 4, 4 4, 4 8, 0 8))");
  const door = [point(8, 2), point(8, 4)];
  const from = point(7, 2.5);
  const hit = shootRay(room, from, [4, 4]);
  const piece = [point(1, 1), point(6, 1), point(1, 6)];
  const parts = cutPiece(piece, [point(0, 0), point(3, 2)]).map((part) => ({ regions: [part] }));
  return [
    plotSketch(room, [{ regions: seenFrom(room, door).pieces }, { lines: [door], points: door }], {
      title: "seenFrom",
    }),
    plotSketch(room, [{ lines: [[from, hit]], points: [from, hit] }], { title: "shootRay" }),
    plotSketch(room, parts, { title: "cutPiece" }),
  ];
}

/** What the README's command finds. */
export async function cameras() {
  const roles = { walls: "layer=walls", obstacles: "layer=columns", openings: "layer=doors" };
  const path = join(import.meta.dirname, "../../data/plans/house.dxf");
  const floor = loadGallery(path, { ...roles, seal: 1.3, inside: [6, 1.5], onNote() {} });
  const solution = await solve(floor, { guards: "wall", fov: 90, range: 10, share: 0.98, timeLimit: 5 });
  const figure = plotGallery(floor, solution, { views: true, dark: true });
  figure.layout.height = 360;
  return figure;
}

export async function problems() {
  const gallery = generate("ortho-ortho", { vertices: 60, seed: 1 });
  return [
    plotGallery(gallery, await solve(gallery, { problem: "chromatic" }), { views: true, title: "Chromatic" }),
    plotGallery(gallery, await solve(gallery, { problem: "dispersive" }), { title: "Dispersive" }),
  ];
}
