// Solves many small galleries on which a search by witnesses tends to creep, and lists those that stay open:
//   npm run -s bench -- awkward perspective|holes COUNT [FIRST_SEED]
import * as agplab from "../dist/index.js";
import { perspectiveImage, withTriangularHoles } from "./parts/awkward-galleries.mjs";

const [family, count, first = "0"] = process.argv.slice(2);
const make = { perspective: perspectiveImage, holes: withTriangularHoles }[family];
if (!make || !(count > 0)) throw new Error("usage: awkward perspective|holes COUNT [FIRST_SEED]");

let open = 0;
let longest = 0;
for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
  const gallery = make(agplab, seed);
  const { status, lowerBound, upperBound, seconds, gaveUp, ended } = await agplab.solve(gallery, {
    timeLimit: 30,
    threads: 1,
  });
  longest = Math.max(longest, seconds);
  if (status === "optimal") continue;
  open++;
  console.log(`seed ${seed}: ${lowerBound}..${upperBound}, ${gaveUp ?? ended}: ${JSON.stringify(gallery)}`);
}
console.log(`the longest took ${longest.toFixed(2)} s\n${count - open} passed, ${open} failed`);
process.exitCode = open > 0 ? 1 : 0;
