import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { framedHtml } from "../../src/explorer/node/page-html.js";
import { openingOf } from "../../src/explorer/opening.js";
import { formatPol } from "../../src/io/formats/pol.js";
import { generate } from "../../src/io/instances/generate.js";
import { caseGallery } from "../support/cases.js";
import { open, openFile, scratchFile, User } from "./browser.js";

const comb = caseGallery("comb");
const MARKUP = `</script><b id="made">"$&" &amp; <!-- script --></b>`;
const upload = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("the command's page opens with its guards, and a title stays text", async () => {
  const [file, solution, out] = ["comb.pol", "comb.sol", "comb.html"].map(scratchFile);
  writeFileSync(file, formatPol(comb));
  writeFileSync(solution, "comb.pol\n2 1/2 1/2 9/2 1/2");
  execFileSync("node", ["dist/cli/main.js", "explore", file, "--out", out, "--solution", solution, "--title", MARKUP]);
  const user = new User(await openFile(out));
  await user.reads("#verdict").toMatch(/^2 guards see \d/);
  await user.reads("h1").toBe(MARKUP);
  expect([await user.page.title(), await user.page.locator("#made").count()]).toEqual([MARKUP, 0]);
  expect((await user.download("The polygon")).name).toBe("script-b-id-made-amp-script-b.pol");
});

test("files are opened, a broken one is refused, and Undo brings the old gallery back", async () => {
  const user = await open(comb);
  await user.tab("Files");
  await user.page.setInputFiles("#open-gallery", upload("<b>bow.wkt", "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))"));
  await user.reads("#notice").toMatch(/^Refused: <b>bow.wkt: .*crosses/);
  await user.page.setInputFiles("#open-gallery", upload("room.wkt", "POLYGON ((0 0, 4 0, 0 0.1, 0 0))"));
  await user.reads("#size").toBe("3 vertices");
  await user.page.setInputFiles("#open-guards", upload("g.json", '{ "guards": [["1/3", "0"], ["9", "9"]] }'));
  await user.reads("#notice").toBe("Left out 1 guard outside this gallery.");
  await user.reads("#verdict").toBe("1 guard sees everything");
  expect(await user.page.inputValue("#code")).toContain('const guards: PointLike[] = [["1/3", 0]];');
  await user.page.selectOption("#class", "spike");
  await user.button("Generate");
  await user.reads("h1").toBe("spike-40-1");
  expect((await user.download("The polygon")).text).toBe(formatPol(generate("spike", { vertices: 40 })));
  for (let i = 0; i < 3; i++) await user.button("Undo");
  expect((await user.download("The polygon")).text).toBe(formatPol(comb));
});

test("in a cell's sandboxed frame it solves and downloads", async () => {
  writeFileSync(
    scratchFile("cell.html"),
    framedHtml({ ...openingOf(comb, { title: MARKUP }), cell: {} }, 640, "<svg/>"),
  );
  const page = await openFile(scratchFile("cell.html"));
  const cell = page.frameLocator("iframe");
  await cell.getByRole("tab", { name: "Solve" }).click();
  await cell.getByRole("button", { name: "Solve" }).click();
  await cell.getByText("5 guards see everything · optimal").waitFor();
  expect(await cell.locator("h1").textContent()).toBe(MARKUP);
  await cell.getByRole("tab", { name: "Files" }).click();
  expect(await cell.locator("#keeping").textContent()).toMatch("a rerun loses it");
  const [download] = await Promise.all([page.waitForEvent("download"), cell.getByText("The guards").click()]);
  expect(download.suggestedFilename()).toMatch(/-guards\.json$/);
});

test("a download keeps the flags that the plan was read with, so that verify needs none", async () => {
  const [file, solution, out, saved] = ["two.wkt", "two.json", "two.html", "saved.json"].map(scratchFile);
  const agplab = (...words) =>
    execFileSync("node", ["dist/cli/main.js", ...words], { encoding: "utf8", stdio: "pipe" });
  writeFileSync(file, "MULTIPOLYGON (((0 0, 9 0, 0 9)), ((20 0, 23 0, 20 3)))");
  agplab("solve", file, "--room", "2", "--range", "3", "--out", solution);
  agplab("explore", file, "--solution", solution, "--out", out);
  const user = new User(await openFile(out));
  await user.reads("#verdict").toBe("1 guard sees everything");
  writeFileSync(saved, (await user.download("The guards")).text);
  expect(agplab("verify", file, saved)).toMatch(/^valid.*\n.*range is 3\nonly room 2/);
});
