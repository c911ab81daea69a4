import type { Spot } from "../../io/formats/write/scene.js";
import { gap } from "../model/nearest.js";
import type { App } from "./app.js";
import { element } from "./dom.js";
import type { Aim, Drag } from "./mode.js";

/** In pixels: how near a press must be to a thing, and how far it may stray and still be a tap. */
const REACH = { mouse: 11, touch: 22 };
const WOBBLE = { mouse: 3, touch: 8 };

interface Press {
  readonly start: Spot;
  readonly drag: Drag | undefined;
  hasMoved: boolean;
}

/** Turns mouse, pen and fingers into taps, drags, pans and zooms. */
export class Pointers {
  /** Where each pointer that is down was last, in pixels. */
  private readonly down: Map<number, Spot> = new Map();
  private press: Press | undefined;

  constructor(private readonly app: App) {
    const { canvas } = app;
    canvas.addEventListener("pointerdown", (event) => this.pressed(event));
    canvas.addEventListener("pointermove", (event) => this.moved(event));
    canvas.addEventListener("pointerup", (event) => this.released(event));
    canvas.addEventListener("pointercancel", (event) => {
      this.down.delete(event.pointerId);
      this.abandon();
    });
    canvas.addEventListener("pointerleave", () => this.hover(undefined));
    canvas.addEventListener("wheel", (event) => this.wheeled(event), { passive: false });
  }

  get isPressed(): boolean {
    return this.press !== undefined;
  }

  /** Puts back whatever is being dragged. */
  abandon(): void {
    if (this.press?.hasMoved) this.press.drag?.cancel();
    this.press = undefined;
  }

  private pixelOf(event: MouseEvent): Spot {
    const { left, top } = this.app.canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  private aimOf(event: PointerEvent): Aim {
    const { camera } = this.app;
    const reach = REACH[event.pointerType === "touch" ? "touch" : "mouse"] / camera.scale;
    return { spot: camera.toSheet(this.pixelOf(event)), pixel: 1 / camera.scale, reach, isFree: event.altKey };
  }

  private pressed(event: PointerEvent): void {
    if (event.button !== 0) return;
    const { app } = this;
    // Coordinates that were being typed count before the press does.
    element("inspector").querySelector<HTMLElement>(":focus")?.blur();
    app.canvas.setPointerCapture(event.pointerId);
    this.down.set(event.pointerId, this.pixelOf(event));
    this.abandon();
    if (this.down.size > 1) return;
    app.cursor = undefined;
    this.press = { start: this.pixelOf(event), drag: app.mode.grab?.(this.aimOf(event)), hasMoved: false };
  }

  private moved(event: PointerEvent): void {
    const { app, press } = this;
    const before = this.down.get(event.pointerId);
    const now = this.pixelOf(event);
    if (event.pointerType !== "touch") this.hover(this.aimOf(event));
    if (!before) return;
    if (press) {
      press.hasMoved ||= gap(press.start, now) > WOBBLE[event.pointerType === "touch" ? "touch" : "mouse"];
      if (!press.hasMoved) return;
      if (press.drag) press.drag.move(this.aimOf(event));
      else app.camera.pan(now[0] - before[0], now[1] - before[1]);
    } else if (this.down.size === 2) {
      const [, other] = [...this.down].find(([id]) => id !== event.pointerId) as [number, Spot];
      app.camera.pan((now[0] - before[0]) / 2, (now[1] - before[1]) / 2);
      const middle: Spot = [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2];
      app.camera.zoom(Math.max(1, gap(now, other)) / Math.max(1, gap(before, other)), middle);
    }
    this.down.set(event.pointerId, now);
    app.redraw();
  }

  private released(event: PointerEvent): void {
    const { app, press } = this;
    if (!this.down.delete(event.pointerId)) return;
    this.press = undefined;
    if (press?.hasMoved) press.drag?.end();
    else if (press) app.attempt(() => app.mode.tap?.(this.aimOf(event)));
  }

  private hover(aim: Aim | undefined): void {
    const { app, press } = this;
    app.point(aim?.spot);
    if (press) app.canvas.style.cursor = press.hasMoved ? "grabbing" : app.canvas.style.cursor;
    else app.canvas.style.cursor = aim && app.mode.grab?.(aim) ? "grab" : app.mode.tap ? "crosshair" : "default";
  }

  /** Inside a notebook the wheel scrolls on past the gallery until that has been clicked. */
  private wheeled(event: WheelEvent): void {
    if (window.parent !== window && !event.ctrlKey && !document.hasFocus()) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
    this.app.camera.zoom(
      Math.exp(-Math.max(-200, Math.min(200, pixels * (event.ctrlKey ? 4 : 1))) / 400),
      this.pixelOf(event),
    );
    this.app.redraw();
  }
}
