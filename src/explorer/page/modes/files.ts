import { type Point, toPoint } from "../../../geometry/exact/point.js";
import { checkSize } from "../../../geometry/floor/limits.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { formatGallery, formatSolution, type OutputFormat } from "../../../io/formats/format-gallery.js";
import type { StoredSolution } from "../../../io/formats/read-solution.js";
import { InputError } from "../../../support/input-error.js";
import { counted } from "../../../support/messages.js";
import { withGuards, withProblem } from "../../model/edits.js";
import { numberText } from "../../model/number-text.js";
import { openScene, type Scene } from "../../model/scene.js";
import type { Upload } from "../../worker/file-jobs.js";
import { type RunningJob, startJob } from "../../worker/start-job.js";
import type { App } from "../app.js";
import { download, element, input, setEnabled } from "../dom.js";
import { paintGuards, paintLight } from "../layers.js";
import type { Mode, Verdict } from "../mode.js";
import type { Painter } from "../painter.js";
import { revealAmounts } from "../problem-fields.js";
import { verdictOn } from "../verdict.js";

/** The guards, with the problem and the headings that they are for, unless that is the plainest problem of all. */
function storedGuards({ model, guards, headings }: Scene): StoredSolution {
  const { problem } = model;
  if (JSON.stringify(problem) === JSON.stringify({ guards: "point", cover: "area" })) return { guards };
  return { problem, guards, ...(model.hasHeadings && { headings }) };
}

/** The scene as the lines of a notebook cell. */
function codeOf(scene: Scene): string {
  const { problem, guards, headings } = storedGuards(scene);
  const { rooms } = scene.model;
  const number = (value: Point["exactX"]): string => {
    const text = numberText(value);
    return `${Number(text)}` === text ? text : `"${text}"`;
  };
  const list = (points: readonly Point[]): string =>
    `[${points.map((p) => `[${number(p.exactX)}, ${number(p.exactY)}]`).join(", ")}]`;
  const made = ({ outline, holes }: Polygon): string =>
    `polygon(${list(outline)}${holes.length > 0 ? `, [${holes.map(list).join(", ")}]` : ""})`;
  const lines = [
    `import { polygon${problem ? ", type SolveOptions" : ""} } from "agplab";`,
    `const gallery = ${rooms.length > 1 ? `{ rooms: [${rooms.map(made).join(", ")}] }` : made(rooms[0])};`,
    `const guards = ${list(guards)};`,
    headings && `const headings = [${headings.join(", ")}];`,
    problem && `const problem: SolveOptions = ${JSON.stringify(problem)};`,
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}

/** The title without its extension, and with nothing that a file's name may not have. */
function stemOf(title: string): string {
  const stem = title.replace(/\.\w{1,8}$/, "").replace(/[^\p{L}\p{N}]+/gu, "-");
  return stem.slice(0, 60).replace(/^-|-$/g, "") || "gallery";
}

async function uploadOf(id: string): Promise<Upload | undefined> {
  const file = input(id).files?.[0];
  input(id).value = "";
  if (!file) return undefined;
  checkSize(file.size);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Download the gallery and the guards, open others, or make a random gallery. */
export class FilesMode implements Mode {
  readonly name: string = "files";
  private readonly app: App;
  private job: RunningJob<unknown> | undefined;
  private coded: Scene | undefined;

  constructor(app: App) {
    this.app = app;
    app.on("save-gallery", "click", () => this.save(false, input("gallery-format").value as OutputFormat));
    app.on("save-guards", "click", () => this.save(true, input("guards-format").value as OutputFormat));
    app.on("open-gallery", "change", () => this.openGallery());
    app.on("open-guards", "change", () => this.openGuards());
    app.on("generate", "click", () => this.generate());
    element("code").addEventListener("focus", () => input("code").select());
  }

  show(painter: Painter): Verdict {
    const { scene, light, solution } = this.app;
    paintLight(painter, scene, light);
    paintGuards(painter, scene, light);
    setEnabled("save-guards", scene.guards.length + scene.model.existing.length > 0);
    if (scene.model.rooms.length > 1 && input("gallery-format").value === "pol") input("gallery-format").value = "json";
    if (this.coded !== scene) input("code").value = codeOf(scene);
    this.coded = scene;
    return verdictOn(light, solution);
  }

  /** A solve's bounds and witnesses go with its guards only while those are as it left them. */
  private save(hasGuards: boolean, format: OutputFormat): void {
    const { scene, solution } = this.app;
    const { model, guards, title } = scene;
    const stored = { ...(solution?.guards === guards ? solution : storedGuards(scene)), input: scene.input };
    const stem = stemOf(title);
    const notes: string[] = [];
    const options = { format, title, name: `${stem}.pol`, onNote: (note: string) => notes.push(note) };
    const text = hasGuards ? formatSolution(model, stored, options) : formatGallery(model, options);
    download(`${stem}${hasGuards ? "-guards" : ""}.${format === "tikz" ? "tex" : format}`, text);
    this.app.say(notes.join(" "));
  }

  /** Waits for a job, in place of any earlier one. */
  private async wait<T>(job: RunningJob<T>): Promise<T | undefined> {
    this.job?.cancel();
    this.job = job;
    this.app.say("Working…");
    const result = await job.result;
    if (result) this.app.say("");
    return result;
  }

  private async openGallery(): Promise<void> {
    const upload = await uploadOf("open-gallery");
    const read = upload && (await this.wait(startJob("readGalleryFile", upload)));
    if (!read) return;
    this.app.commit(openScene({ title: upload.name, rooms: read.rooms, guards: [] }));
    this.app.say(read.notes.join(" "));
  }

  private async openGuards(): Promise<void> {
    const upload = await uploadOf("open-guards");
    const read = upload && (await this.wait(startJob("readGuardsFile", upload)));
    if (!read) return;
    const { scene } = this.app;
    const opened = withGuards(
      read.problem ? withProblem(scene, read.problem) : scene,
      read.guards.map(toPoint),
      read.headings,
    );
    const { guards } = opened;
    if (guards.length + opened.model.existing.length === 0)
      throw new InputError(`${upload.name} has no guard that stands in this gallery`);
    this.app.commit(opened);
    revealAmounts(opened.model);
    const strays = read.guards.length - guards.length;
    if (strays > 0) this.app.say(`Left out ${counted(strays, "guard")} outside this gallery.`);
  }

  private async generate(): Promise<void> {
    const name = input("class").value;
    const [vertices, seed] = ["vertices", "seed"].map((id) => input(id).valueAsNumber);
    const gallery = await this.wait(startJob("generateGallery", { name, vertices, seed }));
    if (gallery) this.app.commit(openScene({ title: `${name}-${vertices}-${seed}`, rooms: [gallery], guards: [] }));
  }
}
