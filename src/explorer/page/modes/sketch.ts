import { type Point, point, toPoint } from "../../../geometry/exact/point.js";
import { samePoint, segmentsCross } from "../../../geometry/exact/predicates.js";
import { placeName } from "../../../geometry/polygon/faults.js";
import { type Polygon, polygon } from "../../../geometry/polygon/polygon.js";
import { Model } from "../../../problem/model.js";
import { InputError } from "../../../support/input-error.js";
import { counted } from "../../../support/messages.js";
import { addHole } from "../../model/edits.js";
import { Frame } from "../../model/frame.js";
import { gap } from "../../model/nearest.js";
import { packPoints, type Scene } from "../../model/scene.js";
import type { KeptSketch } from "../../model/work.js";
import type { App } from "../app.js";
import { input, setEnabled, setText } from "../dom.js";
import { paintChain, paintGrid, paintWalls, tracesOf } from "../layers.js";
import { COLOURS, MARKERS } from "../look.js";
import type { Aim, History, Mode, Verdict } from "../mode.js";
import type { Painter } from "../painter.js";
import { gridPoint } from "./walls.js";

/** The corners of an unfinished ring. Each change makes a new one. */
interface Drawing {
  readonly corners: readonly Point[];
  /** Those that were taken back, for Redo. */
  readonly undone: readonly Point[];
}

const BLANK_SHEET = new Frame([point(0, 0), point(30, 24)], 1);

/** Draw a hole, or the outline of a new gallery, corner by corner. */
export class SketchMode implements Mode, History {
  readonly name: string = "sketch";
  readonly tab: string = "walls";
  readonly followsCursor: boolean = true;
  readonly history: History = this;
  /** Only for an outline. */
  sheet: Frame | undefined;
  drawing: Drawing | undefined;

  constructor(private readonly app: App) {
    app.on("draw-hole", "click", () => this.begin(undefined));
    app.on("draw-outline", "click", () => this.begin(BLANK_SHEET));
    app.on("sketch-finish", "click", () => this.finish());
    app.on("sketch-back", "click", () => this.undo());
    app.on("sketch-cancel", "click", () => this.leave());
  }

  get isUnfinished(): boolean {
    return this.drawing !== undefined;
  }

  get canUndo(): boolean {
    return this.corners.length > 0;
  }

  get canRedo(): boolean {
    return Boolean(this.drawing?.undone.length);
  }

  undo(): void {
    const { corners = [], undone = [] } = this.drawing ?? {};
    this.drawing = { corners: corners.slice(0, -1), undone: [...corners.slice(-1), ...undone] };
  }

  redo(): void {
    const { corners = [], undone = [] } = this.drawing ?? {};
    this.drawing = { corners: [...corners, ...undone.slice(0, 1)], undone: undone.slice(1) };
  }

  pack(): KeptSketch | undefined {
    return this.drawing && { isOutline: this.sheet !== undefined, corners: packPoints(this.corners) };
  }

  unpack({ isOutline, corners }: KeptSketch): void {
    this.begin(isOutline ? BLANK_SHEET : undefined, corners.map(toPoint));
  }

  /** Gives up the drawing, also from another tab. */
  drop(): void {
    this.drawing = undefined;
    if (this.app.mode === this) this.app.enter(this.tab);
  }

  show(painter: Painter): Verdict {
    const { app, corners } = this;
    const { scene, frame, cursor, camera } = app;
    if (!this.sheet) {
      painter.fill(tracesOf(scene), COLOURS.plain);
      paintWalls(painter, scene);
    }
    if (input("snap").checked) paintGrid(painter, frame);
    const next = cursor ? [gridPoint(app, { spot: cursor.spot, pixel: 1 / camera.scale, isFree: false })] : [];
    if (corners.length > 0) painter.fill(frame.trace([...corners, ...next]), `${COLOURS.chosen}22`);
    paintChain(painter, frame, [...corners, ...next], COLOURS.chosen);
    painter.mark([...corners, ...next].map(frame.place), MARKERS.vertex, 4);
    painter.mark(corners.slice(0, 1).map(frame.place), MARKERS.chosenVertex, 6.5);
    setText("sketch-name", this.sheet ? "A new gallery" : "A new hole");
    setEnabled("sketch-finish", corners.length >= 3);
    setEnabled("sketch-back", corners.length > 0);
    return { text: corners.length > 0 ? counted(corners.length, "corner") : "Place the first corner" };
  }

  tap(aim: Aim): void {
    const { corners } = this;
    const corner = gridPoint(this.app, aim);
    const last = corners.at(-1);
    const isAtStart =
      last && (samePoint(corner, corners[0]) || gap(this.app.frame.place(corners[0]), aim.spot) < aim.reach / 2);
    if (isAtStart && corners.length >= 3) this.finish();
    else if (!last || !samePoint(last, corner)) {
      this.check(corner);
      this.drawing = { corners: [...corners, corner], undone: [] };
    }
  }

  keyAction(key: string): (() => void) | undefined {
    if (key === "Escape") return () => this.leave();
    if (key === "Backspace" || key === "Delete") return () => this.undo();
    return key.toLowerCase() === "f" ? () => this.finish() : undefined;
  }

  private get corners(): readonly Point[] {
    return this.drawing?.corners ?? [];
  }

  /** Refuses a plainly wrong corner at once. `polygon` has the last word when the ring is closed. */
  private check(corner: Point): void {
    const { corners } = this;
    const { gallery } = this.app.scene;
    if (!this.sheet && !gallery.contains(corner))
      throw new InputError(`a hole must lie on the floor, and ${placeName(corner)} is not on it`);
    const last = corners.at(-1);
    const walls = [
      ...corners.slice(1).map((to, i) => ({ from: corners[i], to })),
      ...(this.sheet ? [] : gallery.edges),
    ];
    const crossed = last && walls.find(({ from, to }) => segmentsCross(last, corner, from, to));
    if (crossed)
      throw new InputError(`this wall would cross the wall ${placeName(crossed.from)}–${placeName(crossed.to)}`);
  }

  private begin(sheet: Frame | undefined, corners: readonly Point[] = []): void {
    this.sheet = sheet;
    this.drawing = { corners, undone: [] };
    this.app.enter(this.name);
    this.app.canvas.focus({ preventScroll: true });
  }

  private finish(): void {
    const { app, corners, sheet } = this;
    const newScene = (gallery: Polygon, frame: Frame): Scene => ({
      title: "My gallery",
      model: new Model(gallery),
      gallery,
      guards: [],
      headings: [],
      frame,
    });
    app.commit(sheet ? newScene(polygon(corners), sheet) : addHole(app.scene, corners));
    this.leave();
  }

  private leave(): void {
    this.drop();
    this.app.canvas.focus({ preventScroll: true });
  }
}
