// The functions of agplab that Node has by its disk, and a site by the visitor's files and by its own.
import { openingHtml, servedFrame } from "../../explorer/frame.js";
import { type ExploreOptions, openingOf } from "../../explorer/opening.js";
import { toPoint } from "../../geometry/exact/point.js";
import { type Floor, roomsOf } from "../../geometry/floor/floor.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { formatGallery, formatOfName, formatSolution } from "../../io/formats/format-gallery.js";
import { type ReadOptions, readFloorPlan, readGallery } from "../../io/formats/read-gallery.js";
import { readSolution } from "../../io/formats/read-solution.js";
import { formatSvg } from "../../io/formats/write/svg.js";
import type * as inNode from "../../io/node/index.js";
import { display } from "../../notebook/display.js";
import { type StudySizes, studyOf } from "../../study/analysis/survey/sizes.js";
import type { Run } from "../../study/experiments/run-record.js";
import { InputError } from "../../support/input-error.js";
import { at, quoted } from "../../support/messages.js";
import { needsNode } from "./packages.js";
import { readNow } from "./read-now.js";
import type { VisitorsFiles } from "./visitors-files.js";

function fileFunctions(files: VisitorsFiles): Partial<typeof inNode> {
  const sources = new WeakMap<Polygon, string>();
  const load = <T extends Floor>(read: (bytes: Uint8Array, options: ReadOptions) => T) => {
    return (path: string, options: ReadOptions = {}): T => {
      const readImage = (image: string): Uint8Array => files.read(`${path}/../${image}`);
      const floor = read(files.read(path), { name: path, readImage, ...options });
      for (const room of roomsOf(floor)) sources.set(room, files.resolve(path));
      return floor;
    };
  };
  const save = (path: string, content: string | Uint8Array, inputs: readonly (string | undefined)[] = []): void => {
    if (inputs.some((input) => input && files.resolve(input) === files.resolve(path))) {
      throw new InputError(`${path}: this is an input file, and is never written over: choose another name`);
    }
    files.write(path, content);
  };
  const sourcesOf = (floor: Floor) => roomsOf(floor).map((room) => sources.get(room));
  return {
    loadGallery: load(readGallery),
    loadFloorPlan: load(readFloorPlan),
    loadSolution(path) {
      const bytes = files.read(path);
      return at(path, () => readSolution(bytes));
    },
    saveGallery(path, floor, options = {}) {
      const format = options.format ?? formatOfName(path);
      save(path, formatGallery(floor, { ...options, format }), sourcesOf(floor));
    },
    saveSolution(path, floor, solution, options = {}) {
      const format = options.format ?? formatOfName(path);
      save(path, formatSolution(floor, solution, { ...options, format }), sourcesOf(floor));
    },
    writeWhole: save,
  };
}

function explore(gallery: Floor, options: ExploreOptions = {}): void {
  const opening = openingOf(gallery, options);
  const { height = 640, out } = options;
  if (out !== undefined) throw needsNode("Writing the explorer to a file");
  const picture = formatSvg(gallery, { guards: opening.guards.map(toPoint) }, { title: opening.title });
  display({ "text/html": servedFrame(openingHtml(opening), height, picture), "image/svg+xml": picture });
}

/** `served` is the address of the kernel's folder in the site. */
export function siteLibrary(files: VisitorsFiles, served: string): object {
  const surveyRuns = async (part: string, setting: string = "quick"): Promise<Run[]> => {
    if (setting !== "quick") throw needsNode(`The setting ${quoted(setting)}`);
    const bytes = readNow(`${served}survey/${encodeURIComponent(part)}.json`);
    if (!bytes) throw new InputError(`the study has no part ${quoted(String(part))}`);
    return JSON.parse(new TextDecoder().decode(bytes));
  };
  const surveyStudy = (setting: string, options: StudySizes) => studyOf(setting, options);
  return { ...fileFunctions(files), explore, surveyRuns, surveyStudy };
}
