import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { acos, asin, atan2, cos, exp, log, sin } from "../../src/support/elementary.js";
import { sweep } from "./sweep.js";

const UNIT = 2 ** -52;
const between = (least: number, most: number) =>
  fc.noBias(fc.nat(2 ** 31 - 1)).map((step) => least + ((most - least) * step) / 2 ** 31);

test("each is within its stated error of the engine's own", () => {
  const property = fc.property(between(-1, 1), between(-1, 1), between(-20, 6.5), (u, v, power) => {
    const x = u * Math.exp(power);
    expect(Math.abs(exp(x) / Math.exp(x) - 1)).toBeLessThan((2 + Math.abs(x)) * UNIT);
    const large = Math.exp(Math.abs(x));
    expect(Math.abs(log(large) - Math.log(large))).toBeLessThanOrEqual(4 * UNIT * Math.log(large));
    expect(Math.abs(sin(x) - Math.sin(x))).toBeLessThan((1 + Math.abs(x)) * UNIT);
    expect(Math.abs(cos(x) - Math.cos(x))).toBeLessThan((1 + Math.abs(x)) * UNIT);
    expect(Math.abs(atan2(x, v) - Math.atan2(x, v))).toBeLessThanOrEqual(4 * UNIT * Math.abs(Math.atan2(x, v)));
    expect(Math.abs(asin(u) - Math.asin(u))).toBeLessThan(8 * UNIT);
    expect(Math.abs(acos(u) - Math.acos(u))).toBeLessThan(8 * UNIT);
  });
  fc.assert(property, { seed: 1, numRuns: sweep(20_000) });
});

test("the plain cases are exact", () => {
  for (const x of [-3, 0, 3]) for (const y of [-3, 0, 3]) expect(atan2(y, x)).toBe(Math.atan2(y, x));
  expect([exp(0), exp(Infinity), exp(-Infinity), log(1), sin(0), cos(0)]).toEqual([1, Infinity, 0, 0, 0, 1]);
});

test("no search uses the engine's own", () => {
  const files = ["src/discrete", "src/problem/conditions", "src/solvers", "src/strategies", "src/variants"].flatMap(
    (top) => readdirSync(top, { recursive: true }).map((path) => `${top}/${path}`),
  );
  const uses = (file: string) => /Math\.(exp|log|log1p|pow|a?sin|a?cos|a?tan|atan2)\b/.test(readFileSync(file, "utf8"));
  expect(files.filter((file) => file.endsWith(".ts") && uses(file))).toEqual([]);
});
