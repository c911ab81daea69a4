// `npm run docs:pictures [-- NAME...]`: draws docs/pictures with agplab's own plots. It needs Chromium.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  agpPW,
  arrangement,
  darkRegions,
  darkWalls,
  explore,
  generate,
  namedGallery,
  namedGuards,
  plotGallery,
  plotSketch,
  polygon,
  sideBySide,
  solve,
  view,
} from "agplab";
import { launchChromium } from "../../dist/study/plots/node/chromium.js";
import { withRenderer } from "../../dist/study/plots/node/render.js";
import * as study from "./study-pictures.mjs";
import * as topics from "./topic-pictures.mjs";

const pathOf = (name) => join(import.meta.dirname, "../pictures", `${name}.png`);

async function galleries() {
  const panels = [];
  for (const name of ["ortho-ortho", "spike", "von-koch"]) {
    const gallery = generate(name, { vertices: 60, seed: 1 });
    const solution = await solve(gallery);
    panels.push(plotGallery(gallery, solution, { views: true, title: `${name}: ${solution.upperBound} guards` }));
  }
  return panels;
}

async function variants() {
  const [spikes, alcoves] = [namedGallery("point-beats-vertex"), namedGallery("walls-not-interior")];
  return [
    plotGallery(spikes, await solve(spikes), { views: true, title: "One point guard" }),
    plotGallery(spikes, await solve(spikes, { guards: "vertex" }), { views: true, title: "Two vertex guards" }),
    plotGallery(
      alcoves,
      { guards: namedGuards("walls-not-interior") },
      { views: true, dark: true, title: "The walls, but not the floor" },
    ),
  ];
}

const ring = (text) => text.split(", ").map((pair) => pair.split(" "));
const COURT = polygon(ring("0 0, 14 0, 14 5, 11 5, 11 8, 0 8"), [ring("5 3, 7 3, 7 5, 5 5")]);

function views() {
  const slalom = polygon(ring("0 0, 4 0, 5 4, 6 0, 14 0, 14 8, 10 8, 9 4, 8 8, 0 8"));
  const layers = [
    { points: [[1, 4]], labels: ["p"], regions: [view(slalom, [1, 4]).boundary] },
    { name: "a needle", points: [[13, 4]], labels: ["q"], lines: [ring("9 4, 14 4")] },
  ];
  return [
    plotGallery(COURT, { guards: [[2, 3.5]] }, { views: true, dark: true, title: "A view" }),
    plotSketch(slalom, layers, { title: "p does not see q" }),
  ];
}

function avps() {
  const steps = polygon(ring("0 0, 8 0, 8 2, 12 2, 12 4, 4 4, 4 2, 0 2"));
  const witnesses = ring("2 4, 13 4, 8 7");
  const seenFrom = (at) => ({ points: [at], regions: [view(steps, at).boundary] });
  const shared = { lines: [ring("4 2, 8 2")], points: [[6, 2]], labels: ["sees both"] };
  return [
    plotGallery(COURT, { witnesses }, { avps: arrangement(COURT, witnesses), title: "Three views" }),
    plotSketch(steps, [...ring("1 2, 11 2").map(seenFrom), shared], { title: "Two views that share a segment" }),
  ];
}

/** The first generated gallery that the plain loop solves in just three rounds, each with a shadow that shows. */
async function rounds() {
  for (let seed = 1; ; seed++) {
    const gallery = generate("ortho-ortho", { vertices: 20, seed });
    const panels = [];
    let witnesses = gallery.convexVertices;
    while (panels.length < 3) {
      const { guards } = await agpPW(gallery, witnesses);
      const dark = darkRegions(gallery, guards);
      const title = `Round ${panels.length + 1}: at least ${guards.length} guards`;
      panels.push(plotGallery(gallery, { guards, witnesses }, { witnesses: true, dark: true, title }));
      if (dark.length === 0 && panels.length === 3) return panels;
      if (!dark.some(({ area }) => area > gallery.area / 60)) break;
      witnesses = [...witnesses, ...dark.flatMap(darkWalls)];
    }
  }
}

async function sensors() {
  const hall = polygon([
    [0, 0],
    [10, 0],
    [10, 4],
    [4, 4],
    [4, 10],
    [0, 10],
  ]);
  const table = [
    polygon([
      [1, 1],
      [3, 1],
      [3, 3],
      [1, 3],
    ]),
  ];
  const problems = {
    "A range": { range: 3 },
    "Cameras on walls, and a table": { guards: "wall", fov: 70, range: 7, ignore: table, forbidden: table },
    "The most that two can do": { range: 3.2, minRange: 0.6, mostGuards: 2 },
  };
  const panels = [];
  for (const [title, options] of Object.entries(problems))
    panels.push(plotGallery(hall, await solve(hall, options), { views: true, dark: true, title }));
  return panels;
}

async function explorer() {
  const folder = mkdtempSync(join(tmpdir(), "agplab-"));
  const out = join(folder, "page.html");
  const gallery = generate("ortho-ortho", { vertices: 60, seed: 1 });
  explore(gallery, { guards: (await solve(gallery)).guards.slice(2), title: "ortho-ortho-60-1", out });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 900, height: 500 } });
    await page.goto(pathToFileURL(out).href);
    await page.getByText(/guards see/).waitFor();
    await page.screenshot({ path: pathOf("explorer") });
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

const wanted = process.argv.slice(2);
const isWanted = (name) => wanted.length === 0 || wanted.includes(name);
const pictures = [galleries, variants, views, avps, rounds, sensors, ...Object.values(topics), ...Object.values(study)];

await withRenderer(async (render) => {
  for (const picture of pictures.filter(({ name }) => isWanted(name))) {
    // A picture is a row of panels, or a figure that has its own height.
    const drawn = await picture();
    const figure = Array.isArray(drawn) ? sideBySide(drawn) : drawn;
    Object.assign(figure.layout, { width: 840, ...(Array.isArray(drawn) && { height: 310 }) });
    writeFileSync(pathOf(picture.name), await render(figure, "png", 1.25));
  }
});
if (isWanted("explorer")) await explorer();
if (isWanted("chooser")) await import("./chooser-picture.mjs");
