// A researcher's session with the live explorer. It is the same in JupyterLab, in Notebook and in a site.
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { formatNotebook, notebookOf } from "../../src/notebook/ipynb.js";
import { codeCell } from "../support/cells.js";

const PATIENCE = { timeout: 300_000, interval: 250 };

const CELLS = {
  explore: `import { defineSolver, explore, polygon, type Point, type Polygon } from "agplab";
const eastern = (gallery: Polygon) => gallery.vertices.filter((vertex) => vertex.x > 3);
const oneByOne = defineSolver("one-by-one", async (run) => {
  const guards: Point[] = [];
  for (let dark = run.offerGuards(guards); dark.length > 0; dark = run.offerGuards(guards)) {
    guards.push(dark[0].point);
    await run.endRound();
  }
});
const ell = polygon([[0, 0], [8, 0], [8, 4], [4, 4], [4, 8], [0, 8]]);
const lab = explore(ell, { witnesses: eastern, placement: (avp) => [avp.point], solver: oneByOne, height: 480 });`,
  read: 'console.log("x:", lab.gallery.vertices.map(({ x }) => Math.round(x)).join(), "by", lab.solution?.solver);',
  set: "",
};

export const LIVE_NOTEBOOK = formatNotebook(notebookOf(Object.values(CELLS).map((code) => codeCell(code))));

export class LiveUser {
  constructor(
    readonly page: Page,
    readonly name: string,
  ) {}

  get frame() {
    return this.page.locator("iframe[title='Gallery explorer']").first().contentFrame();
  }

  cell(key: keyof typeof CELLS) {
    return this.page.locator(".jp-CodeCell").nth(Object.keys(CELLS).indexOf(key));
  }

  reads(selector: string) {
    const text = () => this.frame.locator(selector).textContent({ timeout: 60_000 });
    return expect.poll(() => text().catch(() => ""), PATIENCE);
  }

  prints(key: keyof typeof CELLS) {
    return expect.poll(() => this.cell(key).locator(".jp-OutputArea").innerText(), PATIENCE);
  }

  async run(key: keyof typeof CELLS, code?: string) {
    await this.cell(key).locator(".cm-content").click();
    if (code) {
      await this.page.keyboard.press("Control+a");
      await this.page.keyboard.insertText(code);
    }
    await this.page.keyboard.press("Control+Enter");
  }

  async menu(name: string, item: RegExp) {
    await this.page.getByRole("menuitem", { name, exact: true }).click();
    await this.page.locator(".lm-Menu-itemLabel").getByText(item).click();
  }

  async picture(what: string) {
    const folder = process.env.AGPLAB_SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `live-${this.name}-${what}.png`) });
  }

  picturedIfFailing(steps: () => Promise<void>) {
    return steps().catch(async (error) => {
      await this.picture("failed");
      throw error;
    });
  }

  /** Presses at one point of the gallery and moves to another, by the coordinates that the page shows under the mouse. */
  async pull(from: number[], to: number[]) {
    const { mouse } = this.page;
    await this.frame.locator("canvas").scrollIntoViewIfNeeded();
    const box = await this.frame.locator("canvas").boundingBox();
    let last = await this.frame.locator("#readout").textContent();
    const probe = async (share: number) => {
      const pixel = [Math.round(box.x + share * box.width), Math.round(box.y + share * box.height)];
      await mouse.move(pixel[0], pixel[1]);
      await this.reads("#readout").toSatisfy((text) => text !== "" && text !== last);
      last = await this.frame.locator("#readout").textContent();
      return { pixel, place: last.split(",").map(Number) };
    };
    const [a, b] = [await probe(0.2), await probe(0.8)];
    const pixelOf = (place: number[]) =>
      place.map(
        (value, k) => a.pixel[k] + ((value - a.place[k]) * (b.pixel[k] - a.pixel[k])) / (b.place[k] - a.place[k]),
      );
    await mouse.move(...pixelOf(from));
    await mouse.down();
    await mouse.move(...pixelOf(to), { steps: 4 });
  }

  async drag(from: number[], to: number[]) {
    await this.pull(from, to);
    await this.page.mouse.up();
  }

  /** A vertex is moved, the cell's strategy follows it, the cell's solver runs, and the next cell has both. */
  async edit() {
    await this.run("explore");
    await this.reads("#link").toBe("live");
    await this.reads("#verdict").toBe("4 witnesses");
    await this.pull([4, 8], [2, 8]);
    await this.reads("#verdict").toBe("3 witnesses");
    await this.page.mouse.up();
    await this.picture("dragged");
    await this.run("read");
    await this.prints("read").toContain("x: 0,8,8,4,2,0 by undefined");

    await this.frame.getByRole("tab", { name: "Solve" }).click();
    await this.frame.getByRole("button", { name: "Solve", exact: true }).click();
    await this.reads("#outcome").toMatch(/^(Optimal|Finished)/);
    await this.drag([8, 4], [6, 4]);
    await this.reads("#outcome").toMatch(/^(Optimal|Finished)/);
    await this.run("read");
    await this.prints("read").toContain("x: 0,8,6,4,2,0 by one-by-one");
    await this.picture("solved");
  }

  async restartAndRunAll() {
    await this.menu("Edit", /^Clear Outputs of All Cells/);
    await this.menu("Kernel", /^Restart Kernel and Run All/);
    await this.page.locator(".jp-Dialog .jp-mod-accept").click();
    await this.prints("read").toContain("x: 0,8,6,4,2,0 by one-by-one");
    await this.reads("#link").toBe("live");
    await this.reads("#verdict").toBe("3 witnesses");
    await this.picture("restarted");
  }

  /** A cell sets guards and a strategy, and the page hears of that strategy's error, and of Stop. */
  async setFromCell() {
    await this.run("set", "lab.guards = [[1, 1], [5, 1], [1, 5]]; lab.use({ witnesses: (p) => p.vertices });");
    await this.reads("#verdict").toBe("6 witnesses");
    await this.run("set", "lab.use({ witnesses: (p) => [p.holes[0][0]] });");
    await this.reads("#notice").toMatch(/TypeError.* cell \d+, line 1/);
    await this.run("set", 'lab.use({ witnesses: () => { console.log("begun"); for (;;); } });');
    await this.prints("set").toContain("begun");
    await this.page.locator("[data-command='notebook:interrupt-kernel']").first().click();
    await this.reads("#notice").toContain("the kernel was stopped");
    await this.run("set", "lab.use({ witnesses: (p) => p.vertices.slice(1) });");
    await this.reads("#verdict").toBe("5 witnesses");
    await this.frame.getByRole("tab", { name: "Guards" }).click();
    await this.reads("#verdict").toMatch(/3 guards/);
  }
}
