import type { Role } from "../../io/floor-plan/cast.js";
import type { Outcome, Path, Sketch } from "./protocol.js";

/** What the board shows on top of the drawing. */
export interface Marks {
  /** For each shape, its role if it has one. */
  readonly roles: readonly (Role | undefined)[];
  /** The shapes of the row that the pointer is on. */
  readonly pointedAt: readonly number[];
  readonly inside: readonly Path[];
  readonly outcome?: Outcome;
}

const INKS: Readonly<Record<Role, string>> = {
  walls: "#1b2333",
  obstacles: "#d55e00",
  outline: "#0072b2",
  openings: "#009e73",
};
const NO_ROLE = "#8d95a3";
const FLOOR = "#ffe9a0";
const POINTED_AT = "#cc79a7";
const LEAK = "#d7191c";
/** In pixels: the border round the drawing, and how far a click may stray. */
const BORDER = 28;
export const REACH = 7;

type Pointer = Pick<MouseEvent, "offsetX" | "offsetY">;

/** The middle of one finger or two, and how far they are apart. */
function gripOf(fingers: ReadonlyMap<number, Pointer>): Pointer & { span: number } {
  const [a, b = a] = fingers.values();
  return {
    offsetX: (a.offsetX + b.offsetX) / 2,
    offsetY: (a.offsetY + b.offsetY) / 2,
    span: Math.hypot(a.offsetX - b.offsetX, a.offsetY - b.offsetY),
  };
}

/** The drawing on a canvas that pans and zooms. */
export class Board {
  private readonly canvas: HTMLCanvasElement;
  private readonly sketch: Sketch;
  private marks: Marks = { roles: [], pointedAt: [], inside: [] };
  /** The point of the drawing at the middle of the canvas, and the pixels in a unit of x. */
  private centre: Path = [0, 0];
  private zoom: number = 1;

  constructor(canvas: HTMLCanvasElement, sketch: Sketch, onClick: (place: Path) => void) {
    this.canvas = canvas;
    this.sketch = sketch;
    this.listen(onClick);
    new ResizeObserver(() => this.fit()).observe(canvas);
    this.fit();
  }

  /** The length in the drawing of one pixel, along x and along y. */
  get pixel(): Path {
    return [1 / this.zoom, 1 / Math.abs(this.zoom * this.sketch.yScale)];
  }

  show(marks: Marks): void {
    this.marks = marks;
    this.paint();
  }

  fit(): void {
    const paths = this.sketch.shapes.flatMap(({ rings, lines, spots }) => [...rings, ...lines, spots]);
    const low = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    const high = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (const path of paths) {
      for (let i = 0; i < path.length; i++) {
        low[i % 2] = Math.min(low[i % 2], path[i]);
        high[i % 2] = Math.max(high[i % 2], path[i]);
      }
    }
    const { clientWidth, clientHeight } = this.canvas;
    const [wide, tall] = [high[0] - low[0], (high[1] - low[1]) * Math.abs(this.sketch.yScale)];
    this.centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
    this.zoom = Math.min((clientWidth - 2 * BORDER) / wide, (clientHeight - 2 * BORDER) / tall);
    this.paint();
  }

  private onScreen(x: number, y: number): [number, number] {
    const { canvas, centre, zoom, sketch } = this;
    return [
      canvas.clientWidth / 2 + (x - centre[0]) * zoom,
      canvas.clientHeight / 2 - (y - centre[1]) * zoom * sketch.yScale,
    ];
  }

  private inDrawing({ offsetX, offsetY }: Pointer): Path {
    const { canvas, centre, zoom, sketch } = this;
    return [
      centre[0] + (offsetX - canvas.clientWidth / 2) / zoom,
      centre[1] - (offsetY - canvas.clientHeight / 2) / (zoom * sketch.yScale),
    ];
  }

  /** Moves the drawing so that one of its points lies under the pointer. */
  private hold(place: Path, event: Pointer): void {
    const now = this.inDrawing(event);
    this.centre = this.centre.map((value, axis) => value + place[axis] - now[axis]);
    this.paint();
  }

  private listen(onClick: (place: Path) => void): void {
    const { canvas } = this;
    const fingers = new Map<number, Pointer>();
    let isClick = false;
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, { offsetX: event.offsetX, offsetY: event.offsetY });
      isClick = fingers.size === 1;
    });
    canvas.addEventListener("pointermove", ({ pointerId, offsetX, offsetY }) => {
      const last = fingers.get(pointerId);
      if (!last) return;
      isClick &&= Math.hypot(offsetX - last.offsetX, offsetY - last.offsetY) <= REACH;
      if (isClick) return;
      const before = gripOf(fingers);
      const place = this.inDrawing(before);
      const after = gripOf(fingers.set(pointerId, { offsetX, offsetY }));
      if (before.span > 0 && after.span > 0) this.zoom *= after.span / before.span;
      this.hold(place, after);
    });
    canvas.addEventListener("pointerup", ({ pointerId }) => {
      const last = fingers.get(pointerId);
      if (last && isClick) onClick(this.inDrawing(last));
      fingers.delete(pointerId);
    });
    canvas.addEventListener("pointercancel", ({ pointerId }) => fingers.delete(pointerId));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const place = this.inDrawing(event);
      this.zoom *= 1.0015 ** -event.deltaY;
      this.hold(place, event);
    });
  }

  private trace(paths: readonly Path[], isClosed: boolean, into: Path2D = new Path2D()): Path2D {
    for (const path of paths) {
      for (let i = 0; i < path.length; i += 2)
        into[i === 0 ? "moveTo" : "lineTo"](...this.onScreen(path[i], path[i + 1]));
      // Closing a subpath takes time in proportion to the whole path.
      if (isClosed) into.lineTo(...this.onScreen(path[0], path[1]));
    }
    return into;
  }

  private circles(places: Path, radius: number, into: Path2D = new Path2D()): Path2D {
    for (let i = 0; i < places.length; i += 2) {
      const [x, y] = this.onScreen(places[i], places[i + 1]);
      into.moveTo(x + radius, y);
      into.arc(x, y, radius, 0, 2 * Math.PI);
    }
    return into;
  }

  private shapesPath(numbers: readonly number[]): Path2D {
    const path = new Path2D();
    for (const { rings, lines, spots } of numbers.map((i) => this.sketch.shapes[i])) {
      this.trace(rings, true, path);
      this.trace(lines, false, path);
      this.circles(spots, 1.5, path);
    }
    return path;
  }

  private paint(): void {
    const { canvas, sketch } = this;
    const { roles, pointedAt, inside, outcome } = this.marks;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    function stroke(path: Path2D, ink: string, width: number): void {
      context.strokeStyle = ink;
      context.lineWidth = width;
      context.stroke(path);
    }
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineJoin = "round";
    context.fillStyle = FLOOR;
    for (const rings of outcome?.rooms ?? []) context.fill(this.trace(rings, true), "evenodd");
    const having = (role?: string): number[] => sketch.shapes.flatMap((_, i) => (roles[i] === role ? [i] : []));
    stroke(this.shapesPath(having(undefined)), NO_ROLE, 1);
    for (const [role, ink] of Object.entries(INKS)) stroke(this.shapesPath(having(role)), ink, 1.6);
    stroke(this.shapesPath(pointedAt), POINTED_AT, 3);
    stroke(this.circles(inside.flat(), 3), INKS.outline, 6);
    stroke(this.circles(outcome?.leak ?? [], 16), LEAK, 3);
  }
}
