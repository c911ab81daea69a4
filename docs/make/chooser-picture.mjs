// Draws docs/pictures/chooser.png, by choosing the floor of the manual's own drawing. It needs Chromium.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { launchChromium } from "../../dist/study/plots/node/chromium.js";

const root = join(import.meta.dirname, "../..");
const words = ["explore", "house.dxf", "--choose", "--inside", "6,1.5", "--seal", "1.3", "-o", "-"];
const html = execFileSync(process.execPath, [join(root, "dist/cli/main.js"), ...words], {
  cwd: join(root, "data/plans"),
  encoding: "utf8",
});
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1000, height: 680 } });
  await page.setContent(html);
  for (const label of ["walls: walls", "columns: obstacles", "doors: doors"]) await page.getByLabel(label).click();
  await page.mouse.move(0, 0);
  await page.waitForSelector('#result[aria-busy="false"]');
  await page.screenshot({ path: join(root, "docs/pictures/chooser.png") });
} finally {
  await browser.close();
}
