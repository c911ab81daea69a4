import type { Point } from "../../geometry/exact/point.js";
import type { StoredSolution } from "../../io/formats/read-solution.js";
import type { Spot } from "../../io/formats/write/scene.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import { Answers } from "../model/answers.js";
import type { Frame } from "../model/frame.js";
import { type Light, Lighting } from "../model/lighting.js";
import { withLabels, withoutFlags } from "../model/messages.js";
import { numberText } from "../model/number-text.js";
import type { Scene } from "../model/scene.js";
import { Store } from "../model/store.js";
import { Camera } from "./camera.js";
import { all, element, input, labelOf, setEnabled, setShown, setText } from "./dom.js";
import { KernelLink } from "./kernel-link.js";
import { paintChain } from "./layers.js";
import { COLOURS, MARKERS } from "./look.js";
import type { History, Mode } from "./mode.js";
import { Painter } from "./painter.js";
import { showProblem } from "./problem-fields.js";

/** The field of each option that is no condition. */
const FIELDS: Readonly<Record<string, string>> = { timeLimit: "time-limit", vertices: "vertices", seed: "seed" };

/** What the modes share: the scene, the canvas and the notices. It draws at most once a frame. */
export class App {
  readonly store: Store;
  readonly camera: Camera = new Camera();
  readonly canvas: HTMLCanvasElement = element("canvas");
  readonly painter: Painter = new Painter(this.canvas, this.camera);
  readonly modes: Map<string, Mode> = new Map();
  /** Where the mouse or the keyboard's cursor is, on the sheet. */
  cursor: { readonly spot: Spot; readonly isKeyboard: boolean } | undefined;
  /** The walls as a refused edit would have had them. They go with its notice. */
  ghost: readonly Point[] = [];
  readonly answers: Answers = new Answers();
  readonly kernel: KernelLink = new KernelLink();
  /** Hears that something may have changed. */
  onRedraw: (() => void) | undefined;
  private modeName: string = "";
  private knownLighting: Lighting | undefined;
  private fittedFrame: Frame | undefined;
  private isDue: boolean = false;

  constructor(scene: Scene) {
    this.store = new Store(scene, () => this.changed());
    new ResizeObserver(() => this.resized()).observe(this.canvas);
  }

  get mode(): Mode {
    return this.modes.get(this.modeName) as Mode;
  }

  get scene(): Scene {
    return this.store.scene;
  }

  get frame(): Frame {
    return this.mode.sheet ?? this.scene.frame;
  }

  get lighting(): Lighting {
    if (!this.knownLighting?.isFor(this.scene)) this.knownLighting = new Lighting(this.scene);
    return this.knownLighting;
  }

  get light(): Light {
    return this.lighting.of(this.scene.guards, this.scene.headings);
  }

  /** A solve's answer for these walls and this problem. */
  get solution(): StoredSolution | undefined {
    return this.answers.to(this.scene)?.solution;
  }

  get history(): History {
    return this.mode.history ?? this.store;
  }

  openTab(tab: string): void {
    const unfinished = [...this.modes.values()].find((mode) => mode.tab === tab && mode.isUnfinished);
    this.enter(unfinished?.name ?? tab);
  }

  enter(name: string): void {
    this.modeName = name;
    for (const part of all("[data-mode]")) part.hidden = !part.dataset.mode?.split(" ").includes(name);
    for (const tab of all("[role=tab]")) {
      const isChosen = tab.dataset.tab === (this.mode.tab ?? name);
      tab.setAttribute("aria-selected", `${isChosen}`);
      tab.tabIndex = isChosen ? 0 : -1;
      if (isChosen) element("panel").setAttribute("aria-labelledby", tab.id);
    }
    this.changed();
  }

  /** Shows a notice under the gallery until the next thing is done. */
  say(text: string, isFault: boolean = false): void {
    const worded = withLabels(withoutFlags(text), (option) => labelOf(FIELDS[option] ?? `limit-${option}`));
    setText("notice", worded.replace(/(\.\d{6})\d{4,}/g, "$1…"));
    this.ghost = [];
    element("notice").classList.toggle("fault", isFault);
  }

  complain(error: unknown): void {
    if (!(error instanceof InputError)) console.error(error);
    const reason = error instanceof Error ? error.message : `${error}`;
    this.say(error instanceof InputError ? `Refused: ${reason}` : `Something went wrong: ${reason}`, true);
  }

  /** Does something for the user, and shows the reason if it cannot be done. */
  attempt(work: () => unknown): void {
    this.say("");
    try {
      Promise.resolve(work()).catch((error) => this.complain(error));
    } catch (error) {
      this.complain(error);
    }
    this.redraw();
  }

  on(id: string, type: string, work: () => unknown): void {
    element(id).addEventListener(type, () => this.attempt(work));
  }

  commit(scene: Scene): void {
    const { settled } = this.store;
    const isWallEdit = scene.frame === settled.frame && scene.model.rooms !== settled.model.rooms;
    const lost = isWallEdit ? settled.guards.length - scene.guards.length : 0;
    this.store.commit(scene);
    if (lost > 0) this.say(`Removed ${counted(lost, "guard")} that the walls shut out.`);
  }

  /** Follows the mouse. That repaints only where the picture depends on it. */
  point(spot: Spot | undefined): void {
    if (this.cursor?.isKeyboard || this.mode.followsCursor) this.redraw();
    this.cursor = spot && { spot, isKeyboard: false };
    this.showReadout();
  }

  fit(): void {
    const { frame } = this;
    const corners = this.mode.sheet ? frame.corners : this.scene.model.rooms.flatMap((room) => room.outline);
    this.camera.fit(corners.map(frame.place));
    this.fittedFrame = frame;
    this.redraw();
  }

  redraw(): void {
    this.onRedraw?.();
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      this.draw();
    });
  }

  private changed(): void {
    for (const mode of this.modes.values()) mode.notice?.();
    if (this.frame !== this.fittedFrame) {
      this.cursor = undefined;
      this.fit();
    }
    this.redraw();
  }

  private resized(): void {
    const { width, height } = this.canvas.getBoundingClientRect();
    Object.assign(this.camera, { width: Math.max(1, width), height: Math.max(1, height) });
    if (this.camera.isFitted) this.fit();
    this.draw();
  }

  private draw(): void {
    const { painter, mode, cursor } = this;
    painter.clear();
    const { text, share } = mode.show(painter);
    paintChain(painter, this.frame, this.ghost, COLOURS.fault);
    if (cursor?.isKeyboard && !mode.selection?.point && document.activeElement === this.canvas)
      painter.mark([cursor.spot], MARKERS.cursor, 12);
    setText("verdict-text", text);
    setShown("meter", share !== undefined);
    element("meter").style.setProperty("--share", `${share ?? 0}`);
    element("verdict").classList.toggle("done", share === 1);
    setShown("inspector", mode.selection?.point !== undefined);
    mode.selection?.showFields();
    showProblem(this.scene.model);
    this.showSurroundings();
  }

  private showSurroundings(): void {
    const { title, model, gallery } = this.scene;
    const { rooms } = model;
    const { frame } = this;
    if (document.title !== title) document.title = title;
    setText("title", title);
    const vertices = rooms.reduce((sum, room) => sum + room.vertices.length, 0);
    const holes = rooms.reduce((sum, room) => sum + room.holes.length, 0);
    const facts = [
      rooms.length > 1 && counted(rooms.length, "room"),
      counted(vertices, "vertex", "vertices"),
      holes > 0 && counted(holes, "hole"),
      frame.isStretched && "stretched to be seen",
    ];
    setText("size", facts.filter(Boolean).join(", "));
    setShown("room-choice", rooms.length > 1);
    input("room").max = `${rooms.length}`;
    if (input("room") !== document.activeElement) input("room").valueAsNumber = rooms.indexOf(gallery) + 1;
    setEnabled("undo", this.history.canUndo);
    setEnabled("redo", this.history.canRedo);
    this.showReadout();
  }

  private showReadout(): void {
    const under = this.cursor && this.frame.pointAt(this.cursor.spot, 0.5 / this.camera.scale);
    setText("readout", under ? `${numberText(under.exactX)}, ${numberText(under.exactY)}` : "");
  }
}
