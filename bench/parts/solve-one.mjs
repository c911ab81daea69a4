// Solves one gallery, on one thread unless told otherwise, and prints the solution with this process's peak memory. The argument is JSON. Its `library` is the
// folder of the agplab to use, this one unless given. With `byProcessor`, time limits are in processor time. Each round's
// bounds are appended to the file `log`, if there is one.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const job = JSON.parse(process.argv[2]);
const { file, options, verifies, byProcessor, log, library = join(import.meta.dirname, "../..") } = job;
const load = (module) => import(pathToFileURL(join(library, "dist", module)));
const { loadGallery, solve, verify } = await load("index.js");
const gallery = loadGallery(file, { onNote() {} });

const start = process.cpuUsage();
function clock() {
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}
if (byProcessor) (await load("support/budget.js")).limitProcessorTime(clock);
const note = ({ lowerBound, upperBound }) =>
  appendFileSync(log, `${clock().toFixed(1)} s: ${lowerBound}..${upperBound}\n`);

const solution = await solve(gallery, { threads: 1, ...options, ...(log && { onProgress: note }) });
const processorSeconds = clock();
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
const faults = verifies ? (await verify(gallery, solution)).faults : [];
console.log(JSON.stringify({ ...solution, processorSeconds, megabytes, faults }));
