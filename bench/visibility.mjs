// One visibility polygon per vertex, the triangulation apart: npm run -s bench -- visibility FILE
import { ringArea } from "../dist/geometry/exact/area.js";
import { view } from "../dist/geometry/visibility/triangular-expansion.js";
import { loadGallery, warmMedian } from "./parts/timing.mjs";

let setupSeconds = 0;
function triangulated() {
  const start = performance.now();
  const gallery = loadGallery(process.argv[2]);
  gallery.mesh.triangleCount;
  setupSeconds = (performance.now() - start) / 1000;
  return gallery;
}

const { seconds, result } = await warmMedian(triangulated, (gallery) =>
  gallery.vertices.map((vertex) => view(gallery, vertex).boundary),
);
const totalArea = result.reduce((sum, ring) => sum + ringArea(ring), 0);
console.log(JSON.stringify({ queries: result.length, totalArea, setupSeconds, seconds }));
