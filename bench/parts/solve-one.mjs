// Solves one gallery and prints the solution with this process's peak memory. The argument is JSON.

import { solve } from "../../dist/solvers/solve.js";
import { verify } from "../../dist/solvers/verify.js";
import { loadGallery } from "./timing.mjs";

const { file, options, verifies } = JSON.parse(process.argv[2]);
const gallery = loadGallery(file);
const solution = await solve(gallery, options);
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
const faults = verifies ? (await verify(gallery, solution)).faults : [];
console.log(JSON.stringify({ ...solution, megabytes, faults }));
