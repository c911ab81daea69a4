// Processor seconds to generate each class, and as a multiple of the time to read the result back:
// npm run -s bench -- generate [SIZES...]

import { generate, instanceClasses } from "../dist/index.js";
import { formatPol, parsePol } from "../dist/io/formats/pol.js";

function timed(work) {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1e6];
}

const sizes = process.argv.slice(2).map(Number);
console.log("class\tn\tseconds\tratio to reading");
for (const vertices of sizes.length > 0 ? sizes : [5000, 50_000]) {
  for (const name of instanceClasses) {
    const [gallery, seconds] = timed(() => generate(name, { vertices }));
    const text = formatPol(gallery);
    const [, reading] = timed(() => parsePol(text));
    console.log([name, gallery.vertices.length, seconds.toFixed(2), (seconds / reading).toFixed(1)].join("\t"));
  }
}
