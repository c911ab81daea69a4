import { join } from "node:path";
import { fetchOnce } from "../../../notebook/node/pip.js";

/** Our extension reaches into it to pass on Stop, so the version is pinned. */
const VERSION = "0.8.8";

/** The folder of JupyterLite's static app. That is published only as an archive inside a Python package. */
export function jupyterLiteApp(): string {
  return fetchOnce({
    title: `JupyterLite ${VERSION}`,
    name: `jupyterlite-${VERSION}`,
    packages: [`jupyterlite-core==${VERSION}`],
    unpack(installed, python) {
      const archive = join(installed, "jupyterlite_core", `jupyterlite-app-${VERSION}.tgz`);
      python("-m", "tarfile", "--extract", archive, installed);
      return join(installed, "package");
    },
  });
}
