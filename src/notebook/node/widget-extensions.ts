import { join } from "node:path";
import { fetchOnce } from "./pip.js";

const ANYWIDGET = "0.11.0";
const JUPYTERLAB_WIDGETS = "3.0.17";

/** The extensions by which JupyterLab, Notebook and JupyterLite run widgets. They need no Python. */
export const WIDGET_EXTENSIONS: readonly string[] = ["@jupyter-widgets/jupyterlab-manager", "anywidget"];

/** A folder that has each of them under its name. */
export function widgetExtensions(): string {
  return fetchOnce({
    title: "Jupyter's widgets",
    name: `widgets-${JUPYTERLAB_WIDGETS}-${ANYWIDGET}`,
    packages: [`jupyterlab_widgets==${JUPYTERLAB_WIDGETS}`, `anywidget==${ANYWIDGET}`],
    unpack: (installed) => join(installed, "share", "jupyter", "labextensions"),
  });
}
