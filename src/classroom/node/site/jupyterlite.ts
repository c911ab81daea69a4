import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeFolder } from "../../../io/node/folders.js";
import { userDataFolder } from "../../../notebook/node/register.js";
import { InputError } from "../../../support/input-error.js";

/** Our extension reaches into it to pass on Stop, so the version is pinned. */
const VERSION = "0.8.8";

function findPython(): string {
  const works = (name: string): boolean => spawnSync(name, ["-c", "import venv, ensurepip"]).status === 0;
  const python = ["python3", "python", "py"].find(works);
  if (python) return python;
  throw new InputError(
    "fetching JupyterLite needs Python, which was not found. Install Python 3 (on Debian and Ubuntu, the package python3-venv).",
  );
}

/** The app is published only on PyPI, as an archive inside a Python package. Returns its folder. */
function fetchInto(scratch: string): string {
  const environment = join(scratch, "env");
  const python = join(environment, ...(process.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"]));
  const archive = join(scratch, "jupyterlite_core", `jupyterlite-app-${VERSION}.tgz`);
  const quietly = ["--quiet", "--disable-pip-version-check", "--no-compile"];
  const steps = [
    [findPython(), "-m", "venv", environment],
    [python, "-m", "pip", "install", ...quietly, "--no-deps", "--target", scratch, `jupyterlite-core==${VERSION}`],
    [python, "-m", "tarfile", "--extract", archive, scratch],
  ];
  for (const [program, ...words] of steps) {
    const { status, stderr } = spawnSync(program, words, { encoding: "utf8" });
    if (status !== 0)
      throw new InputError(`JupyterLite could not be fetched: "python ${words.join(" ")}" failed.\n${stderr}`);
  }
  return join(scratch, "package");
}

/** The folder of JupyterLite's static app. It is fetched at the first call, and kept with Jupyter's data. */
export function jupyterLiteApp(): string {
  const folder = join(userDataFolder(), "agplab", `jupyterlite-${VERSION}`);
  if (existsSync(folder)) return folder;
  console.error(`Fetching JupyterLite ${VERSION} with pip, into ${folder}`);
  makeFolder(dirname(folder));
  const scratch = mkdtempSync(`${folder}-`);
  try {
    const app = fetchInto(scratch);
    if (!existsSync(folder)) renameSync(app, folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return folder;
}
