// What the library's Node half stands on, in a web worker. So files, experiments, stores and bundles are the same code there.
//
// `build.mjs` puts two kinds of module in the place of others:
// - `node` has parts of Node's own modules, by their names. Any other function of Node's says that it needs Node.
// - `ours` has those modules of agplab's that reach beyond files: for processes, the inspector, or installed packages.
//
// Files are on a `disk` in memory, whose changes the kernel sends on to the page. A `runner` makes an experiment's runs.
export { disk, isWithin, PACKAGE_FOLDER, VISITORS_FOLDER } from "./disk.js";
export { needsNode, refusal } from "./needs-node.js";
export { process } from "./node/process.js";
export { provided } from "./provided.js";
export { serveRuns, startWorker, stayInThread } from "./runner.js";
export { sortAsInNode } from "./sort.js";
