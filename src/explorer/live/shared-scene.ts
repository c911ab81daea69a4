import type { Widget, Widgets } from "../../notebook/widgets.js";
import { Answers } from "../model/answers.js";
import { choicesOf, type ExplorerStrategies } from "../model/choices.js";
import type { Scene } from "../model/scene.js";
import { type KeptScene, packScene, unpackScene } from "../model/work.js";
import { BRIDGE } from "./bridge.js";
import type { EditsFile } from "./edits-file.js";
import { KernelJobs } from "./kernel-jobs.js";
import type { FromPage, ToPage } from "./protocol.js";

/** By the path of their edits. Explorers that start alike have one file, so an edit in one of them is an edit in all. */
const alike = new Map<string, SharedScene[]>();

/**
 * The scene of one explorer as the kernel has it. Cells and the page both change it. Only the page's changes are saved, since
 * a rerun makes those of the cells again.
 */
export class SharedScene {
  readonly answers: Answers = new Answers();
  scene: Scene;
  strategies: ExplorerStrategies;
  widget: Widget | undefined;
  private readonly first: Scene;
  private readonly jobs: KernelJobs = new KernelJobs((id, reply) => this.tell({ kind: "reply", id, reply }));
  private version: number = 0;

  constructor(first: Scene, strategies: ExplorerStrategies) {
    this.first = first;
    this.scene = first;
    this.strategies = strategies;
  }

  get packed(): KeptScene | undefined {
    return packScene(this.scene, this.first, this.answers);
  }

  /** Takes up the edits that were kept, and listens to the page. */
  connect(widgets: Widgets, file: EditsFile): void {
    file.restore((scene) => this.unpack(scene));
    alike.set(file.path, [...(alike.get(file.path) ?? []), this]);
    this.widget = widgets.open(BRIDGE, (message: FromPage) => this.hear(message, file));
  }

  set(scene: Scene): void {
    this.scene = scene;
    this.tell({ kind: "scene", scene: this.packed });
  }

  use(strategies: ExplorerStrategies): void {
    this.strategies = { ...this.strategies, ...strategies };
    this.version++;
    this.tellChoices();
  }

  private hear(message: FromPage, file: EditsFile): void {
    if (message.kind === "edit") this.takeEdit(message, file);
    else if (message.kind === "job") void this.jobs.start(message, this.strategies);
    else if (message.kind === "stop") this.jobs.stop(message.id);
    else {
      this.tell({ kind: "scene", scene: this.packed });
      this.tellChoices();
    }
  }

  private takeEdit({ id, scene }: FromPage & { kind: "edit" }, file: EditsFile): void {
    const all = alike.get(file.path) ?? [];
    let fault: string | undefined;
    try {
      for (const shared of all) shared.unpack(scene);
      file.keep(scene);
    } catch (error) {
      fault = (error as Error).message;
    }
    for (const shared of all) shared.tell({ kind: "scene", scene: shared.packed, edit: id, fault });
  }

  private unpack(kept: KeptScene | undefined): void {
    const { scene, answer } = unpackScene(kept, this.first);
    if (answer) this.answers.add(answer);
    this.scene = scene;
  }

  private tellChoices(): void {
    this.tell({ kind: "choices", choices: choicesOf(this.strategies), version: this.version });
  }

  private tell(message: ToPage): void {
    this.widget?.send(message);
  }
}
