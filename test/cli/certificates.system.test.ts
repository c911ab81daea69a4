import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { viprBound } from "../proof/certificate/vipr-reader.js";

const cwd = mkdtempSync(join(tmpdir(), "agplab-certify-"));
afterAll(() => rmSync(cwd, { recursive: true }));
for (const name of ["room.pol", "solution.json", "fractional.json", "certificate.json"]) {
  cpSync(join("test/fixtures/stored", name), join(cwd, name));
}

const agplab = (words) =>
  spawnSync(process.execPath, [resolve("dist/cli/main.js"), ...words.split(" ")], { cwd, encoding: "utf8" });
const read = (name) => readFileSync(join(cwd, name), "utf8");

test("certify writes a certificate and a VIPR file, and check names the step that a changed one fails", () => {
  expect(agplab("certify room.pol solution.json -o proof.json --vipr proof.vipr").status).toBe(0);
  expect(viprBound(read("proof.vipr"))).toBe(2);
  writeFileSync(join(cwd, "false.json"), JSON.stringify({ ...JSON.parse(read("proof.json")), lowerBound: 3 }));
  expect(agplab("check false.json")).toMatchObject({ status: 1, stdout: expect.stringMatching(/^rejected: bound: /) });
});

test("check --json prints the stored form", () => {
  const { status, stdout } = agplab("check certificate.json --json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(readFileSync("test/fixtures/stored/check.json", "utf8")));
});

test("a false claim has the status 1, another problem 2, and neither leaves a file", () => {
  writeFileSync(join(cwd, "one.sol"), "room.pol\n1 0 0");
  expect(agplab("certify room.pol one.sol -o no.json")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no guard sees"),
  });
  expect(agplab("certify room.pol fractional.json -o no.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot certify"),
  });
  expect(existsSync(join(cwd, "no.json"))).toBe(false);
});
