import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { type ExploreOptions, explore } from "../../src/explorer/node/explore.js";
import type { Polygon } from "../../src/geometry/polygon/polygon.js";
import { readGallery } from "../../src/io/formats/read-gallery.js";
import { readSolution } from "../../src/io/formats/read-solution.js";
import { launchChromium } from "../../src/study/plots/node/chromium.js";

export const PHONE = { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true };
const PATIENCE = { timeout: 60_000, interval: 25 };

type Pair = readonly number[];
let browser: Browser;
let folder: string;
/** Requests for anything but the page itself, and errors in the page. Every test must end with none. */
const faults: string[] = [];

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "agplab-explorer-"));
  browser = await launchChromium();
});

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(faults.splice(0)).toEqual([]);
});

afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const scratchFile = (name: string) => join(folder, name);

export async function openFile(file: string, device: BrowserContextOptions = {}) {
  const url = pathToFileURL(file).href;
  const context = await browser.newContext({ viewport: { width: 1000, height: 700 }, offline: true, ...device });
  context.on("request", (request) => {
    const isPage = request.isNavigationRequest() && request.url().startsWith(pathToFileURL(folder).href);
    if (!isPage && !/^(blob|data):/.test(request.url())) faults.push(request.url());
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(url);
  return page;
}

export async function open(gallery: Polygon, options: ExploreOptions = {}, device: BrowserContextOptions = {}) {
  explore(gallery, { ...options, out: scratchFile("page.html") });
  const user = new User(await openFile(scratchFile("page.html"), device));
  await user.reads("#verdict").not.toBe("");
  return user;
}

/** Works the page as a person does: it knows only what the page shows and what it downloads. */
export class User {
  constructor(readonly page: Page) {}

  reads(selector: string) {
    return expect.poll(() => this.page.textContent(selector), PATIENCE);
  }

  /** The page shows a change with its next frame, so each action below ends by waiting for that. */
  nextFrame() {
    return this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  async tab(name: string) {
    await this.page.getByRole("tab", { name }).click();
    await this.nextFrame();
  }

  async button(name: string) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.nextFrame();
  }

  async keys(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.nextFrame();
  }

  /** The pixel at a share of the canvas's width and height. */
  async within(across: number, down: number) {
    const { x, y, width, height } = (await this.page.locator("canvas").boundingBox()) ?? expect.unreachable();
    return [Math.round(x + across * width), Math.round(y + down * height)];
  }

  /** Maps the gallery's coordinates to pixels, by reading those that the page shows under the mouse. */
  async ruler() {
    await this.nextFrame();
    const probe = async (share: number) => {
      const [x, y] = await this.within(share, share);
      await this.page.mouse.move(x, y);
      return { pixel: [x, y], place: `${await this.page.textContent("#readout")}`.split(",").map(Number) };
    };
    const [a, b] = [await probe(0.1), await probe(0.9)];
    return (...place: number[]) =>
      place.map(
        (value, k) => a.pixel[k] + ((value - a.place[k]) * (b.pixel[k] - a.pixel[k])) / (b.place[k] - a.place[k]),
      );
  }

  async click(...pixels: Pair[]) {
    for (const [x, y] of pixels) await this.page.mouse.click(x, y);
    await this.nextFrame();
  }

  /** Presses and moves, and keeps the button down. */
  async pull([x, y]: Pair, to: Pair) {
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(to[0], to[1], { steps: 4 });
    await this.nextFrame();
  }

  async drag(from: Pair, to: Pair) {
    await this.pull(from, to);
    await this.page.mouse.up();
    await this.nextFrame();
  }

  /** Moves each finger from its first pixel to its second. */
  async swipe(...fingers: Pair[][]) {
    const session = await this.page.context().newCDPSession(this.page);
    const at = (t: number) =>
      fingers.map(([a, b], id) => ({ id, x: a[0] + t * (b[0] - a[0]), y: a[1] + t * (b[1] - a[1]) }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (const t of [0.25, 0.5, 0.75, 1])
      await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(t) });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await this.nextFrame();
  }

  async colourAt([x, y]: Pair) {
    await this.nextFrame();
    return this.page.locator("canvas").evaluate(
      (canvas: HTMLCanvasElement, [left, top]) => {
        const box = canvas.getBoundingClientRect();
        const ratio = canvas.width / box.width;
        const pixel = canvas.getContext("2d")?.getImageData((left - box.left) * ratio, (top - box.top) * ratio, 1, 1);
        return [...(pixel?.data ?? [])].slice(0, 3);
      },
      [x, y],
    );
  }

  async isDark(pixel: Pair) {
    return Math.max(...(await this.colourAt(pixel))) < 128;
  }

  async download(button: string) {
    await this.tab("Files");
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(button)]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  async gallery() {
    return readGallery((await this.download("The polygon")).text);
  }

  async solution() {
    return readSolution((await this.download("The guards")).text);
  }
}
