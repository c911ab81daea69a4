// Jupyter's widgets in a site, which the live explorer needs.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { filesUnder } from "../../../io/node/folders.js";
import { WIDGET_EXTENSIONS, widgetExtensions } from "../../../notebook/node/widget-extensions.js";

const MANAGER = WIDGET_EXTENSIONS[0];

function readJson(...path: string[]) {
  return JSON.parse(readFileSync(join(widgetExtensions(), ...path), "utf8"));
}

/** As JupyterLite's settings list them. */
export function widgetEntries(): object[] {
  return WIDGET_EXTENSIONS.map((name) => {
    const { load, extension } = readJson(name, "package.json").jupyterlab._build;
    return { name, load: posix.normalize(load), extension };
  });
}

/** The widgets' manager does not start without the schema of its settings. */
export function widgetSchemas(): object[] {
  const { version } = readJson(MANAGER, "package.json");
  const schema = readJson(MANAGER, "schemas", MANAGER, "plugin.json");
  return [{ id: `${MANAGER}:plugin`, version, schema, raw: "{}", settings: {} }];
}

export function widgetFiles(): [string, Uint8Array][] {
  const folder = widgetExtensions();
  return filesUnder(folder)
    .filter((path) => !path.endsWith(".map"))
    .map((path) => [`extensions/${path}`, readFileSync(join(folder, path))]);
}
