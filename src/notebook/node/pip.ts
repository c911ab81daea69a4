// Parts of Jupyter that are published only on PyPI. Each is fetched once, and kept with Jupyter's data.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeFolder } from "../../io/node/folders.js";
import { InputError } from "../../support/input-error.js";
import { userDataFolder } from "./register.js";

export interface Download {
  /** What messages call it. */
  readonly title: string;
  /** The name of its folder, with its version. */
  readonly name: string;
  /** As pip takes them. */
  readonly packages: readonly string[];
  /** Returns the folder to keep, given the one that the packages are in, and a way to run Python. */
  unpack(installed: string, python: (...words: string[]) => void): string;
}

export function findPython(): string | undefined {
  return ["python3", "python", "py"].find((name) => spawnSync(name, ["-c", "import venv, ensurepip"]).status === 0);
}

function fetchInto(scratch: string, { title, packages, unpack }: Download): string {
  function run(program: string, words: readonly string[]): void {
    const { status, stderr } = spawnSync(program, words, { encoding: "utf8" });
    if (status !== 0)
      throw new InputError(`${title} could not be fetched: "python ${words.join(" ")}" failed.\n${stderr}`);
  }
  const system = findPython();
  if (!system) {
    const advice = "Install Python 3 (on Debian and Ubuntu, the package python3-venv).";
    throw new InputError(`fetching ${title} needs Python, which was not found. ${advice}`);
  }
  const environment = join(scratch, "env");
  const python = join(environment, ...(process.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"]));
  const quietly = ["--quiet", "--disable-pip-version-check", "--no-compile", "--retries", "1"];
  run(system, ["-m", "venv", environment]);
  run(python, ["-m", "pip", "install", ...quietly, "--no-deps", "--target", scratch, ...packages]);
  return unpack(scratch, (...words) => run(python, words));
}

/** The folder of a download, which the first call makes. */
export function fetchOnce(download: Download): string {
  const folder = join(userDataFolder(), "agplab", download.name);
  if (existsSync(folder)) return folder;
  console.error(`Fetching ${download.title} with pip, into ${folder}`);
  makeFolder(dirname(folder));
  const scratch = mkdtempSync(`${folder}-`);
  try {
    const fetched = fetchInto(scratch, download);
    if (!existsSync(folder)) renameSync(fetched, folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return folder;
}
