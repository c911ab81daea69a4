import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline/promises";
import { writeWhole } from "../../io/node/files.js";
import { findPython } from "../../notebook/node/pip.js";
import { InputError } from "../../support/input-error.js";

/** A virtual environment in the project. */
const OWN_FOLDER = ".jupyter-env";
const PACKAGE = "jupyterlab>=4,<5";

const OTHER_WAYS = `Or install it yourself, and run this again:

  pipx install --include-deps jupyterlab    # or: pip install jupyterlab
  brew install jupyterlab                   # macOS

Without Jupyter, "agplab notebook FILE" runs a notebook and writes an HTML report.`;

function works(program: string): boolean {
  return spawnSync(program, ["--version"], { stdio: "ignore" }).status === 0;
}

function ownProgram(name: string): string {
  return process.platform === "win32"
    ? resolve(OWN_FOLDER, "Scripts", `${name}.exe`)
    : resolve(OWN_FOLDER, "bin", name);
}

async function agreesToInstall(): Promise<boolean> {
  if (!process.stdin.isTTY) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const question = `Jupyter was not found. Download JupyterLab with pip, into ${resolve(OWN_FOLDER)}? [Y/n] `;
  // Ctrl-C and Ctrl-D close the terminal without an answer.
  const closed = new Promise<string>((answer) => terminal.once("close", () => answer("no")));
  const answer = await Promise.race([terminal.question(question).catch(() => "no"), closed]);
  terminal.close();
  return /^\s*(y|yes)?\s*$/i.test(answer);
}

function install(): void {
  const python = findPython();
  if (!python) {
    const advice = "Install Python 3 (on Debian and Ubuntu, the package python3-venv).";
    throw new InputError(`installing Jupyter needs Python, which was not found. ${advice}\n${OTHER_WAYS}`);
  }
  const isNew = !existsSync(OWN_FOLDER);
  const steps = [
    [python, "-m", "venv", OWN_FOLDER],
    [ownProgram("python"), "-m", "pip", "install", "--disable-pip-version-check", PACKAGE],
  ];
  for (const [program, ...words] of steps) {
    if (spawnSync(program, words, { stdio: ["ignore", 2, 2] }).status === 0) continue;
    if (isNew) rmSync(OWN_FOLDER, { recursive: true, force: true });
    throw new InputError(`Jupyter could not be installed: "python ${words.join(" ")}" failed.\n${OTHER_WAYS}`);
  }
  writeWhole(join(OWN_FOLDER, ".gitignore"), "*\n");
}

/** The project's own Jupyter, or one on PATH. With none, it installs one if `mayInstall` or the user says so. */
export async function findJupyter(mayInstall: boolean): Promise<string> {
  const found = [ownProgram("jupyter-lab"), "jupyter-lab", "jupyter-notebook"].find((program) => works(program));
  if (found) return found;
  if (!mayInstall && !(await agreesToInstall())) {
    const offer = `"agplab lab --install" (or "npm run lab -- --install") puts it into ${OWN_FOLDER}, and opens it.`;
    throw new InputError(`Jupyter was not found. ${offer}\n${OTHER_WAYS}`);
  }
  install();
  return ownProgram("jupyter-lab");
}
