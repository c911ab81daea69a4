// The explorer's work for one frame of a drag, in Chromium: npm run -s bench -- explorer FILE
// The guards are a solve's. Panning only paints, and is the baseline. Times are the CPU time of the page's thread.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { explore } from "../dist/explorer/node/explore.js";
import { solve } from "../dist/solvers/solve.js";
import { launchChromium } from "../dist/study/plots/node/chromium.js";
import { loadGallery } from "./parts/timing.mjs";

const FRAMES = 40;
const gallery = loadGallery(process.argv[2]);
const { guards } = await solve(gallery, { timeLimit: 3 });
const folder = mkdtempSync(join(tmpdir(), "agplab-"));
const out = join(folder, "page.html");
explore(gallery, { guards, out });

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
const session = await page.context().newCDPSession(page);
await session.send("Performance.enable", { timeDomain: "threadTicks" });
await page.goto(pathToFileURL(out).href);

const nextFrame = () => page.evaluate(() => new Promise(requestAnimationFrame));
async function busyMilliseconds() {
  const { metrics } = await session.send("Performance.getMetrics");
  return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
}

/** Drags from a pixel round a circle. */
async function frameMilliseconds([x, y], radius) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  const start = await busyMilliseconds();
  for (let i = 1; i <= FRAMES; i++) {
    await page.mouse.move(x + radius * Math.sin(i), y + radius * Math.cos(i));
    await nextFrame();
  }
  const milliseconds = ((await busyMilliseconds()) - start) / FRAMES;
  await page.keyboard.press("Escape");
  await page.mouse.up();
  return Number(milliseconds.toFixed(1));
}

/** The pixel of a point, by the coordinates that the page shows under the mouse. */
async function pixelOf({ x, y }) {
  const read = async (pixel) => {
    await page.mouse.move(pixel, pixel);
    return (await page.textContent("#readout")).split(",").map(Number);
  };
  const [from, to] = [await read(100), await read(700)];
  return [x, y].map((value, k) => 100 + (600 * (value - from[k])) / (to[k] - from[k]));
}

const guardMs = await frameMilliseconds(await pixelOf(guards[guards.length >> 1]), 40);
const panMs = await frameMilliseconds([8, 400], 6);
await page.click("#tab-walls");
await page.uncheck("#snap");
const vertexMs = await frameMilliseconds(await pixelOf(gallery.outline[0]), 4);
await browser.close();
rmSync(folder, { recursive: true });

const ratio = (milliseconds) => Number((milliseconds / panMs).toFixed(2));
const sizes = { vertices: gallery.vertices.length, guards: guards.length };
console.log(
  JSON.stringify({ ...sizes, panMs, guardMs, vertexMs, guardToPan: ratio(guardMs), vertexToPan: ratio(vertexMs) }),
);
