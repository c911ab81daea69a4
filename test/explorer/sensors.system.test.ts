import { expect, test } from "vitest";
import { polygon } from "../../src/geometry/polygon/polygon.js";
import { open } from "./browser.js";

const SQUARE = polygon([
  [0, 0],
  [10, 0],
  [10, 10],
  [0, 10],
]);

async function setLimit(user, name, value) {
  await user.page.fill(`#limit-${name}`, value);
  await user.page.press(`#limit-${name}`, "Enter");
}

test("a range shows its share, a cone turns by its handle and by keys, and the solver takes both", async () => {
  const user = await open(SQUARE, { guards: [[5, 5]] });
  await user.page.click("#limits summary");
  await setLimit(user, "range", "4");
  await user.reads("#verdict").toContain("1 guard sees 50.2%");
  await setLimit(user, "range", "");
  await setLimit(user, "fov", "60");
  await user.reads("#verdict").toContain("14.4%");

  const [x, y] = (await user.ruler())(5, 5);
  await user.page.mouse.move(x + 42, y);
  await user.page.mouse.down();
  await user.page.mouse.move(x + 60, y - 60, { steps: 3 });
  await user.page.mouse.up();
  await user.reads("#verdict").toContain("18.3%");
  await user.page.mouse.click(x, y);
  await user.keys(...Array(9).fill("["));
  await user.reads("#verdict").toContain("14.4%");

  await setLimit(user, "fov", "400");
  await user.reads("#notice").toContain("Refused");
  await setLimit(user, "fov", "90");
  await setLimit(user, "range", "11");
  await user.tab("Solve");
  await user.button("Solve");
  await user.reads("#outcome").toContain("Optimal: 2 guards");
  await user.reads("#verdict").toContain("2 guards see everything");
  expect(await user.page.inputValue("#limit-fov")).toBe("90");
});
