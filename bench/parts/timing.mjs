import { readFileSync } from "node:fs";
import { median } from "simple-statistics";
import { parsePol } from "../../dist/io/formats/pol.js";

export function loadGallery(file) {
  if (!file) throw new Error("name a .pol file");
  return parsePol(readFileSync(file, "utf8"));
}

/** The median time of `work` over warm repeats. Each gets a fresh `prepare()`, so none reuses a result. */
export async function warmMedian(prepare, work) {
  const times = [];
  let result;
  for (const begun = performance.now(); times.length < 7 || performance.now() - begun < 1500; ) {
    const input = prepare();
    const start = performance.now();
    result = await work(input);
    times.push((performance.now() - start) / 1000);
  }
  return { seconds: median(times.slice(Math.floor(times.length / 3))), result };
}
