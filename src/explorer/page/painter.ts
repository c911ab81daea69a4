import type { Spot } from "../../io/formats/write/scene.js";
import type { Trace } from "../model/lighting.js";
import type { Camera } from "./camera.js";
import { COLOURS, type Marker } from "./look.js";

type Context = CanvasRenderingContext2D;
/** One ring or several. Its path is made once, and kept for as long as the array lives. */
export type Shape = Trace | readonly Trace[];

const closedPaths = new WeakMap<Shape, Path2D>();

function pathOf(shape: Shape): Path2D {
  let path = closedPaths.get(shape);
  if (path) return path;
  path = new Path2D();
  for (const trace of (typeof shape[0] === "number" ? [shape] : shape) as readonly Trace[]) {
    path.moveTo(trace[0], trace[1]);
    for (let i = 2; i < trace.length; i += 2) path.lineTo(trace[i], trace[i + 1]);
    // In Chromium, closePath takes time in proportion to the whole path.
    if (trace.length > 4) path.lineTo(trace[0], trace[1]);
  }
  closedPaths.set(shape, path);
  return path;
}

function tile(size: number, ratio: number, draw: (context: Context) => void): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = Math.ceil(size * ratio);
  const context = canvas.getContext("2d") as Context;
  context.setTransform(ratio, 0, 0, ratio, canvas.width / 2, canvas.height / 2);
  draw(context);
  return canvas;
}

function drawMarker(context: Context, { shape, fill, edge }: Marker, r: number): void {
  const outlines = {
    disc: `M${r} 0A${r} ${r} 0 0 0 ${-r} 0A${r} ${r} 0 0 0 ${r} 0Z`,
    diamond: `M${r} 0L0 ${r}L${-r} 0L0 ${-r}Z`,
    square: `M${r} ${r}H${-r}V${-r}H${r}Z`,
    cross: `M${-r} 0H${r}M0 ${-r}V${r}`,
  };
  const path = new Path2D(outlines[shape]);
  const pen = Math.min(1.75, Math.max(0.75, r / 3.5));
  const stroke = (colour: string, width: number): void => {
    context.strokeStyle = colour;
    context.lineWidth = width;
    context.stroke(path);
  };
  // A rim of the opposite lightness lets it show on any floor.
  stroke(edge === "#fff" ? COLOURS.ink : "#fffc", pen * 2);
  context.fillStyle = fill;
  context.fill(path);
  stroke(edge, pen);
}

/** Draws what lies on the sheet. Widths and radii are in pixels, whatever the zoom. */
export class Painter {
  readonly camera: Camera;
  private readonly context: Context;
  private readonly tiles: Map<string, HTMLCanvasElement> = new Map();
  private ratio: number = 1;

  constructor(canvas: HTMLCanvasElement, camera: Camera) {
    this.context = canvas.getContext("2d", { alpha: false }) as Context;
    this.camera = camera;
  }

  clear(): void {
    const { context, camera } = this;
    const { canvas } = context;
    this.ratio = Math.min(2, devicePixelRatio);
    const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * this.ratio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.resetTransform();
    context.fillStyle = COLOURS.ground;
    context.fillRect(0, 0, width, height);
    context.lineJoin = context.lineCap = "round";
  }

  fill(shape: Shape, colour: string): void {
    this.fillWith(shape, colour);
  }

  /** Fills a view with light that fades away from its origin. */
  glow(shape: Shape, [x, y]: Spot, radius: number): void {
    const light = this.context.createRadialGradient(x, y, 0, x, y, radius);
    light.addColorStop(0, `${COLOURS.glow}88`);
    light.addColorStop(0.3, `${COLOURS.glow}48`);
    light.addColorStop(1, `${COLOURS.glow}26`);
    this.fillWith(shape, light);
  }

  hatch(shape: Shape, colour: string): void {
    const stripes = this.tileFor(`hatch ${colour}`, 6, (context) => {
      context.strokeStyle = colour;
      context.stroke(new Path2D("M-6 6L6 -6M-6 0L0 -6M0 6L6 0"));
    });
    const pattern = this.context.createPattern(stripes, "repeat") as CanvasPattern;
    this.onSheet();
    pattern.setTransform(this.context.getTransform().inverse());
    this.fillWith(shape, pattern);
  }

  stroke(shape: Shape, colour: string, width: number, dashes: readonly number[] = []): void {
    const { context } = this;
    this.onSheet();
    context.strokeStyle = colour;
    context.lineWidth = width / this.camera.scale;
    context.setLineDash(dashes.map((length) => length / this.camera.scale));
    context.stroke(pathOf(shape));
  }

  /** Of markers that would hide each other it draws one, so the work is bounded by the canvas's size. */
  mark(spots: Iterable<Spot>, marker: Marker, size: number): void {
    const { context, camera, ratio } = this;
    const radius = Math.round(2 * size) / 2;
    const key = `${Object.values(marker)} ${radius}`;
    const sprite = this.tileFor(key, 2 * radius + 6, (pen) => drawMarker(pen, marker, radius));
    const taken = new Set<number>();
    context.resetTransform();
    for (const spot of spots) {
      const [x, y] = camera.toScreen(spot);
      const cell = Math.round(x / radius) * 8192 + Math.round(y / radius);
      if (!(x > -radius && y > -radius && x < camera.width + radius && y < camera.height + radius)) continue;
      if (taken.has(cell)) continue;
      taken.add(cell);
      context.drawImage(sprite, x * ratio - sprite.width / 2, y * ratio - sprite.height / 2);
    }
  }

  label(spot: Spot, text: string): void {
    const { context, ratio } = this;
    const [x, y] = this.camera.toScreen(spot);
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    Object.assign(context, { font: "bold 10px system-ui, sans-serif", textAlign: "center", fillStyle: "#fff" });
    context.fillText(text, x, y + 3.5);
  }

  /** Whether a spot lies inside a shape, as it is drawn. */
  holds(shape: Shape, [x, y]: Spot): boolean {
    this.context.resetTransform();
    return this.context.isPointInPath(pathOf(shape), x, y);
  }

  private fillWith(shape: Shape, style: Context["fillStyle"]): void {
    this.onSheet();
    this.context.fillStyle = style;
    this.context.fill(pathOf(shape));
  }

  private onSheet(): void {
    const { camera, ratio } = this;
    const [x, y] = camera.toScreen([0, 0]);
    this.context.setTransform(camera.scale * ratio, 0, 0, camera.scale * ratio, x * ratio, y * ratio);
  }

  private tileFor(name: string, size: number, draw: (context: Context) => void): HTMLCanvasElement {
    const key = `${name} ${this.ratio}`;
    const canvas = this.tiles.get(key) ?? tile(size, this.ratio, draw);
    this.tiles.set(key, canvas);
    return canvas;
  }
}
