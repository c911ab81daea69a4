import { rmSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { formatPol } from "../../../src/io/formats/pol.js";
import { generate } from "../../../src/io/instances/generate.js";
import { generateInstances } from "../../../src/io/instances/instance.js";
import { identify } from "../../../src/study/experiments/node/store/identify.js";
import { Store } from "../../../src/study/experiments/node/store/store.js";
import { scratch } from "./support.js";

vi.mock("../../../src/io/instances/generate.js", { spy: true });

test("a store spares the generating of an instance only while it has that very instance", () => {
  const store = new Store(scratch());
  const fresh = () => generateInstances({ classes: ["von-koch"], sizes: [300] })[0];
  const first = identify(fresh(), store, true);
  vi.mocked(generate).mockClear();
  expect(identify(fresh(), store, true)).toMatchObject(first);
  expect(generate).not.toHaveBeenCalled();
  rmSync(store.pathOf("instances", first.key));
  expect(store.get("instances", identify(fresh(), store, true).key)).toBe(formatPol(fresh().gallery));
  const other = { ...fresh(), gallery: generate("ortho", { vertices: 20 }) };
  expect(identify(other, store, true).vertices).toBe(20);
});
