import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch } from "../study/experiments/support.js";

/** Stands in for Python: `venv` makes a folder with a copy of it, and `pip` puts a Jupyter beside that copy. */
const PYTHON = `#!${process.execPath}
const fs = require("node:fs"), [, self, , tool, folder] = process.argv;
if (tool === "venv") fs.cpSync(self, folder + "/bin/python");
if (tool === "pip" && process.env.NO_NETWORK) process.exit(1);
if (tool === "pip") fs.writeFileSync(self.replace(/python$/, "jupyter-lab"), "#!/bin/sh\\necho opened $1", { mode: 0o755 });
`;

/** Makes the command believe that its input is a terminal. */
const AS_TERMINAL = ["--import", "data:text/javascript,process.stdin.isTTY=true"];

function project({ hasPython = true } = {}) {
  const cwd = scratch();
  mkdirSync(join(cwd, "bin"));
  if (hasPython) writeFileSync(join(cwd, "bin", "python3"), PYTHON, { mode: 0o755 });
  const lab = (words: string[], { typed, env }: { typed?: string; env?: object } = {}) =>
    spawnSync(
      process.execPath,
      [...(typed === undefined ? [] : AS_TERMINAL), resolve("dist/cli/main.js"), "lab", ...words],
      {
        cwd,
        env: { PATH: join(cwd, "bin"), ...env },
        input: typed,
        encoding: "utf8",
      },
    );
  return { lab, own: join(cwd, ".jupyter-env") };
}

describe.skipIf(process.platform === "win32")("agplab lab without Jupyter", () => {
  test("offers to install it into the project, opens it, and finds it there again", () => {
    const { lab, own } = project();
    expect(lab([], { typed: "n\n" }).status).toBe(2);
    expect(existsSync(own)).toBe(false);
    expect(lab([], { typed: "\n" })).toMatchObject({
      status: 0,
      stdout: "opened .\n",
      stderr: expect.stringContaining("[Y/n]"),
    });
    expect(readFileSync(join(own, ".gitignore"), "utf8")).toBe("*\n");
    expect(lab([])).toMatchObject({ status: 0, stdout: "opened .\n", stderr: "" });
  });

  test("installs nothing unasked, and leaves nothing after a failure", () => {
    const { lab, own } = project();
    expect(lab([])).toMatchObject({ status: 2, stderr: expect.stringContaining("lab --install") });
    expect(lab(["--install"], { env: { NO_NETWORK: "1" } }).stderr).toContain("could not be installed");
    expect(existsSync(own)).toBe(false);
    expect(project({ hasPython: false }).lab(["--install"]).stderr).toContain("needs Python");
  });
});
