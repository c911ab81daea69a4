// The live explorer in a site, in Chromium and in Firefox.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { LIVE_NOTEBOOK, LiveUser } from "../explorer/live-user.js";
import { launchFirefox } from "./firefox.js";
import { PATIENCE, servedSite, whenIdle } from "./support.js";

const site = servedSite(() => {
  mkdirSync(join(site.cwd, "notebooks"));
  writeFileSync(join(site.cwd, "notebooks", "live.ipynb"), LIVE_NOTEBOOK);
  return site.agplab("site", "notebooks");
});

async function editAndComeBack(user: LiveUser) {
  const { page } = user;
  await whenIdle(page);
  expect(site.sent.filter((file) => file.endsWith("explorer.txt"))).toEqual([]);
  await user.edit();
  await expect.poll(() => page.locator(".lm-TabBar-tab.jp-mod-dirty").count(), PATIENCE).toBe(0);

  // A reload ends this kernel. The frame still has the edits, and so has the next kernel.
  await page.reload();
  await user.reads("#link").toBe("no kernel");
  await user.frame.getByRole("tab", { name: "Guards" }).click();
  await user.reads("#verdict").toMatch(/1 guard sees/);
  await whenIdle(page);
  await user.restartAndRunAll();
  await user.setFromCell();
}

it("is live in Chromium, and keeps the edits over a reload and a restart", async () => {
  const user = new LiveUser(await site.visit("live.ipynb"), "site");
  await user.picturedIfFailing(async () => {
    await editAndComeBack(user);
    await user.run(
      "set",
      'explore(ell, { out: "page.html" }); (await import("node:fs")).statSync("page.html").size > 1e6',
    );
    await user.prints("set").toContain("true");
  });
});

it("is live in Firefox", async () => {
  const browser = await launchFirefox();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1300, height: 1150 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.goto(`${site.address}lab/index.html?path=live.ipynb`);
  const user = new LiveUser(page, "firefox");
  await user.picturedIfFailing(() => editAndComeBack(user));
});
