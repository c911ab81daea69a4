// Draws docs/pictures/chooser.png, by choosing the floor of the manual's own drawing. It needs Chromium.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { launchChromium } from "../../dist/study/plots/node/chromium.js";

const root = join(import.meta.dirname, "../..");
const words = ["explore", "house.dxf", "--choose", "-o", "-"];
const html = execFileSync(process.execPath, [join(root, "dist/cli/main.js"), ...words], {
  cwd: join(root, "data/plans"),
  encoding: "utf8",
  maxBuffer: Number.POSITIVE_INFINITY,
});
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1000, height: 800 } });
  await page.setContent(html);
  await page.waitForSelector("#status.floor");
  await page.screenshot({ path: join(root, "docs/pictures/chooser.png") });
} finally {
  await browser.close();
}
