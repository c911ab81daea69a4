import type { Spot } from "../../io/formats/write/scene.js";
import { RADIANS_PER_DEGREE } from "../../problem/conditions/angles.js";
import { turnGuard } from "../model/edits.js";
import { nearestSpot } from "../model/nearest.js";
import type { Scene } from "../model/scene.js";
import type { App } from "./app.js";
import { COLOURS, MARKERS } from "./look.js";
import type { Aim, Drag } from "./mode.js";
import type { Painter } from "./painter.js";

/** How far from its guard the handle of a cone is, in pixels. */
const ARM = 42;
/** Headings snap to this many degrees, and a key turns a cone by as much. */
export const TURN_STEP = 5;

/** One for each guard, on the sheet. There are none without cones. */
function handlesOf({ guards, headings, model, frame }: Scene, pixel: number): Spot[] {
  return (model.hasHeadings ? guards : []).map((guard, i) => {
    const [x, y] = frame.place(guard);
    const angle = headings[i] * RADIANS_PER_DEGREE;
    return [x + ARM * pixel * Math.cos(angle), y - Math.sign(frame.yScale) * ARM * pixel * Math.sin(angle)];
  });
}

export function paintHandles(painter: Painter, scene: Scene): void {
  const handles = handlesOf(scene, 1 / painter.camera.scale);
  if (handles.length === 0) return;
  painter.stroke(
    handles.map((handle, i) => [...scene.frame.place(scene.guards[i]), ...handle]),
    COLOURS.ink,
    1.5,
  );
  painter.mark(handles, MARKERS.handle, 5);
}

/** The guard whose handle is within reach, or -1. */
export function handleAt(scene: Scene, { spot, pixel, reach }: Aim): number {
  return nearestSpot(handlesOf(scene, pixel), spot, reach);
}

export function turningDrag(app: App, guard: number): Drag {
  const { settled } = app.store;
  const [x, y] = settled.frame.place(settled.guards[guard]);
  return {
    move({ spot, isFree }) {
      const degrees = Math.atan2(Math.sign(settled.frame.yScale) * (y - spot[1]), spot[0] - x) / RADIANS_PER_DEGREE;
      const step = isFree ? 0.25 : TURN_STEP;
      app.store.preview(turnGuard(settled, guard, Math.round(degrees / step) * step));
    },
    end: () => app.commit(app.scene),
    cancel: () => app.store.preview(),
  };
}
