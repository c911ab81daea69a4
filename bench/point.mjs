// The whole solve with point guards, from the parsed polygon: npm run -s bench -- point FILE [THREADS]
import { solve } from "../dist/solvers/solve.js";
import { loadGallery, warmMedian } from "./parts/timing.mjs";

const [file, threads = "1"] = process.argv.slice(2);
const { seconds, result } = await warmMedian(
  () => loadGallery(file),
  (gallery) => solve(gallery, { threads: Number(threads) }),
);
const { lowerBound, status, rounds, witnesses } = result;
console.log(
  JSON.stringify({
    lowerBound,
    optimal: status === "optimal",
    rounds: rounds.length,
    witnesses: witnesses.length,
    seconds,
  }),
);
