import { copyFileSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { explore } from "../../src/explorer/node/explore.js";
import { readGallery } from "../../src/io/formats/read-gallery.js";
import { generate } from "../../src/io/instances/generate.js";
import { verify } from "../../src/solvers/verify.js";
import { open, scratchFile, User } from "./browser.js";

const ELL = readGallery("POLYGON ((0 0, 20 0, 20 10, 10 10, 10 20, 0 20))");
const urlOf = (name) => pathToFileURL(scratchFile(name)).href;

async function setLimit(user, name, value) {
  await user.page.locator("#limits").evaluate((details) => details.setAttribute("open", ""));
  await user.page.fill(`#limit-${name}`, value);
  await user.page.press(`#limit-${name}`, "Enter");
}

test("walls, guards and a solve outlast a reload and Back, and starting again can be undone", async () => {
  const user = await open(ELL);
  await user.tab("Walls");
  await user.click((await user.ruler())(15, 0));
  await user.tab("Solve");
  await user.button("Solve");
  await user.reads("#verdict").toBe("1 guard sees everything · optimal");
  for (const leave of [() => user.page.reload(), () => user.page.goto("about:blank").then(() => user.page.goBack())]) {
    await leave();
    await user.reads("#verdict").toBe("1 guard sees everything · optimal");
    await user.reads("#size").toBe("7 vertices");
  }
  const solution = await user.solution();
  expect([solution.status, (await verify(await user.gallery(), solution)).faults]).toEqual(["optimal", []]);
  await user.button("Start again");
  await user.reads("#size").toBe("6 vertices");
  await user.button("Undo");
  await user.reads("#size").toBe("7 vertices");
  await user.button("Start again");
  await user.page.reload();
  await user.reads("#verdict").toBe("No guards yet");
});

test("work stays with its tab, its page and its gallery", async () => {
  const user = await open(ELL);
  await user.button("Add one in the dark");
  await user.page.reload();
  await user.reads("#verdict").toMatch(/^1 guard/);
  const other = new User(await user.page.context().newPage());
  await other.page.goto(urlOf("page.html"));
  await other.reads("#verdict").toMatch(/^1 guard/);
  await other.button("Remove all");
  await other.page.reload();
  await other.reads("#verdict").toBe("No guards yet");
  await user.page.reload();
  await user.reads("#verdict").toMatch(/^1 guard/);

  copyFileSync(scratchFile("page.html"), scratchFile("copy.html"));
  await user.page.goto(urlOf("copy.html"));
  await user.reads("#verdict").toBe("No guards yet");
  explore(generate("ortho", { vertices: 12 }), { out: scratchFile("page.html") });
  await user.page.goto(urlOf("page.html"));
  await user.reads("#size").toBe("12 vertices");
  await user.reads("#verdict").toBe("No guards yet");
});

test("work of version 1 opens, other work is refused, and a full browser says so", async () => {
  const user = await open(ELL);
  await user.button("Add one in the dark");
  await user.page.reload();
  async function reloadWith(text) {
    await user.page.evaluate((kept) => sessionStorage.setItem(sessionStorage.key(0), kept), text);
    await user.page.reload();
  }
  await reloadWith(readFileSync("test/fixtures/stored/explorer.json", "utf8"));
  await user.reads("#verdict").toBe("2 corners");
  await user.tab("Solve");
  await user.reads("#verdict").toBe("1 guard sees everything · optimal");
  expect([await user.page.textContent("h1"), await user.page.inputValue("#limit-fov")]).toEqual(["Mine", "100"]);
  await reloadWith('{"format":"agplab-explorer/2"}');
  await user.reads("#notice").toMatch(/cannot be opened: .*upgrade agplab/);
  await reloadWith('{"format":"agplab-explorer/1","scene":{"guards":');
  await user.reads("#notice").toMatch("cannot be opened");
  await user.reads("#verdict").toBe("No guards yet");

  await user.page.evaluate(() => {
    for (const store of [sessionStorage, localStorage]) {
      store.clear();
      for (let size = 2 ** 22, i = 0; size >= 1; i++) {
        try {
          store.setItem(`${i}`, "x".repeat(size));
        } catch {
          size /= 2;
        }
      }
    }
  });
  await user.button("Add one in the dark");
  await user.reads("#notice").toMatch("no room to keep your work");
});

test("Undo takes back a corner, and the drawing outlasts other tabs and a reload", async () => {
  const user = await open(ELL, { guards: [[1, 1]] });
  await user.tab("Walls");
  await user.button("Draw a hole");
  const at = await user.ruler();
  await user.click(at(3, 3), at(6, 3), at(6, 6), at(3, 8));
  await user.button("Undo");
  await user.keys("Control+z");
  await user.reads("#verdict").toBe("2 corners");
  await user.button("Redo");
  await user.tab("Guards");
  await user.reads("#verdict").toBe("1 guard sees everything");
  await user.tab("Walls");
  await user.reads("#verdict").toBe("3 corners");
  await user.page.reload();
  await user.button("Finish");
  await user.reads("#size").toBe("9 vertices, 1 hole");
  await user.button("Undo");
  await user.reads("#size").toBe("6 vertices");
});

test("the Solve tab follows Undo and edits, and a changed limit loses no answer", async () => {
  const user = await open(ELL, { guards: [[20, 10]] });
  await user.tab("Solve");
  await user.button("Solve");
  await user.reads("#outcome").toMatch("Optimal: 1 guard");
  await user.button("Undo");
  await user.reads("#verdict").toBe("1 guard sees 66.6% of the floor");
  await user.reads("#outcome").toBe("These are not the solver's guards.");
  expect(await user.page.isVisible("#rounds")).toBe(false);
  await user.button("Redo");
  await user.reads("#outcome").toMatch("Optimal: 1 guard");
  await setLimit(user, "range", "5");
  await user.reads("#outcome").toBe("The last solve was for other walls or conditions.");
  await user.reads("#verdict").toMatch("% of the floor");
  await user.button("Show the last answer");
  await user.reads("#verdict").toBe("1 guard sees everything · optimal");
  await user.button("Previous round");
  await user.reads("#round-name").toMatch(/^Round \d/);
});

test("a solve goes on when a limit changes", async () => {
  const user = await open(ELL, { problem: { range: 2 } });
  await user.tab("Solve");
  await user.button("Solve");
  await user.reads("#round-name").toMatch(/^Round \d/);
  await setLimit(user, "range", "3");
  await user.reads("#outcome").toMatch(/^Still solving/);
  await user.button("Stop");
  await user.reads("#outcome").toMatch(/^The last solve/);
  await user.button("Show the last answer");
  await user.reads("#verdict").toMatch("guards see everything");
  expect((await user.solution()).problem.range).toBe(2);
});
