import { spawnSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { WIDGET_EXTENSIONS, widgetExtensions } from "../../notebook/node/widget-extensions.js";
import { InputError } from "../../support/input-error.js";

/** The extensions for widgets that this Jupyter lacks. Of one that will not say where it looks, none. */
function missingFrom(program: string): string[] {
  const jupyter = program.replace(/-(lab|notebook)(?=(\.exe)?$)/, "");
  const { status, stdout } = spawnSync(jupyter, ["--paths", "--json"], { encoding: "utf8" });
  if (status !== 0) return [];
  const folders: string[] = JSON.parse(stdout).data;
  return WIDGET_EXTENSIONS.filter((name) => !folders.some((data) => existsSync(join(data, "labextensions", name))));
}

/** Puts what the live explorer needs into a data folder of ours, so the user's own Jupyter stays as it is. */
export function bringWidgets(program: string, dataFolder: string): void {
  try {
    for (const name of missingFrom(program))
      cpSync(join(widgetExtensions(), name), join(dataFolder, "labextensions", name), { recursive: true });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(
      `agplab: ${error.message.trim()}\nJupyter starts without them, so cells will not see the explorer's edits.`,
    );
  }
}
