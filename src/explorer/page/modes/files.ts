import { toPoint } from "../../../geometry/exact/point.js";
import { checkSize } from "../../../geometry/floor/limits.js";
import { formatGallery, formatSolution, type OutputFormat } from "../../../io/formats/format-gallery.js";
import { InputError } from "../../../support/input-error.js";
import { counted } from "../../../support/messages.js";
import { codeOf, storedGuards } from "../../model/code.js";
import { withGuards, withProblem } from "../../model/edits.js";
import { withoutFlags } from "../../model/messages.js";
import { openScene, type PackedPoint, type Scene, stemOf } from "../../model/scene.js";
import type { Upload } from "../../worker/file-jobs.js";
import { type RunningJob, startJob } from "../../worker/start-job.js";
import type { App } from "../app.js";
import { download, element, input, numberIn, setEnabled } from "../dom.js";
import { paintGuards, paintLight } from "../layers.js";
import type { Mode, Verdict } from "../mode.js";
import type { Painter } from "../painter.js";
import { revealAmounts } from "../problem-fields.js";
import { verdictOn } from "../verdict.js";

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
    const { scene, answers } = this.app;
    const { model, title } = scene;
    const stored = { ...(answers.shownIn(scene)?.solution ?? storedGuards(scene)), input: scene.input };
    const stem = stemOf(title);
    const notes: string[] = [];
    const options = { format, title, name: `${stem}.pol`, onNote: (note: string) => notes.push(note) };
    const text = hasGuards ? formatSolution(model, stored, options) : formatGallery(model, options);
    download(`${stem}${hasGuards ? "-guards" : ""}.${format === "tikz" ? "tex" : format}`, text);
    this.tell(notes);
  }

  private tell(notes: readonly string[]): void {
    const sentences = notes.map(withoutFlags).filter(Boolean);
    this.app.say(sentences.map((note) => note.replace(/\.?$/, ".")).join(" "));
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
    const { guards, headings } = read.opening;
    this.showOpened(openScene({ ...read.opening, guards: [] }), guards, headings, read.notes);
  }

  private showOpened(
    scene: Scene,
    guards: readonly PackedPoint[],
    headings?: readonly number[],
    notes: readonly string[] = [],
  ): void {
    const opened = withGuards(scene, guards.map(toPoint), headings);
    const strays = guards.length - opened.guards.length;
    this.app.commit(opened);
    revealAmounts(opened.model);
    this.tell(strays > 0 ? [...notes, `Left out ${counted(strays, "guard")} outside this gallery`] : notes);
  }

  private async openGuards(): Promise<void> {
    const upload = await uploadOf("open-guards");
    const read = upload && (await this.wait(startJob("readGuardsFile", upload)));
    if (!read) return;
    const scene = read.problem ? withProblem(this.app.scene, read.problem) : this.app.scene;
    const { model } = scene;
    if (model.existing.length === 0 && !read.guards.some((guard) => model.contains(toPoint(guard))))
      throw new InputError(`${upload.name} has no guard that stands in this gallery`);
    this.showOpened(scene, read.guards, read.headings);
  }

  private async generate(): Promise<void> {
    const name = input("class").value;
    const vertices = numberIn("vertices");
    const seed = numberIn("seed") ?? 1;
    if (vertices === undefined) throw new InputError("“Vertices” needs a number");
    const gallery = await this.wait(startJob("generateGallery", { name, vertices, seed }));
    if (gallery) this.app.commit(openScene({ title: `${name}-${vertices}-${seed}`, rooms: [gallery], guards: [] }));
  }
}
