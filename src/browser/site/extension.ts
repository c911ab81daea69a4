// agplab as an extension of JupyterLite. That loads it as a container of module federation: `init` gets the modules that
// the page shares, and `get` returns our plugin.
import { Drive } from "./drive.js";
import type { App, AppUtils, KernelClient, KernelSpecs, Services } from "./jupyter.js";
import { addKernel } from "./kernel.js";
import { prepareNotebook } from "./notebooks.js";

/** By name, and then by version. */
type SharedModules = Record<string, Record<string, { get(): Promise<() => unknown> }>>;

let sharedModules: SharedModules = {};

async function shared<Module>(name: string): Promise<Module> {
  const [only] = Object.values(sharedModules[name]);
  return (await only.get())() as Module;
}

async function plugin(): Promise<object> {
  const services = await shared<Services>("@jupyterlite/services");
  const utils = await shared<AppUtils>("@jupyterlab/apputils");
  return {
    id: "agplab:kernel",
    autoStart: true,
    requires: [services.IKernelSpecs, services.IKernelClient],
    activate(app: App, specs: KernelSpecs, client: KernelClient) {
      addKernel(services, specs, client, new Drive(app.serviceManager.contents));
      app.docRegistry.addWidgetExtension("Notebook", { createNew: (panel) => void prepareNotebook(panel, utils) });
    },
  };
}

const page = globalThis as { _JUPYTERLAB?: Record<string, object> };
page._JUPYTERLAB ??= {};
page._JUPYTERLAB.agplab = {
  init(modules: SharedModules) {
    sharedModules = modules;
  },
  async get() {
    const module = { __esModule: true, default: await plugin() };
    return () => module;
  },
};
