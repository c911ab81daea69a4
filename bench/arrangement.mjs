// The overlay of the convex vertices' views, the views apart: npm run -s bench -- arrangement FILE
import { arrangement, viewsOf } from "../dist/geometry/arrangement/arrangement.js";
import { loadGallery, warmMedian } from "./parts/timing.mjs";

function withViews() {
  const gallery = loadGallery(process.argv[2]);
  return { gallery, views: viewsOf(gallery, gallery.convexVertices) };
}

const { seconds, result } = await warmMedian(withViews, ({ gallery, views }) => {
  const overlay = arrangement(gallery, views);
  // The baseline labels faces with their seers, so the walk that finds the light AVPs' seers is timed too.
  return { ...overlay.faceCounts, lightAvps: overlay.light.length };
});
console.log(JSON.stringify({ ...result, seconds }));
