import type { Spot } from "../../io/formats/write/scene.js";
import type { App } from "./app.js";
import { GRID_PIXELS } from "./layers.js";
import type { Pointers } from "./pointer.js";

export const ZOOM_STEP = 1.5;
const ARROWS: Readonly<Record<string, Spot>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function cursorSpot(app: App): Spot {
  const chosen = app.mode.selection?.point;
  return chosen ? app.frame.place(chosen) : (app.cursor?.spot ?? app.camera.centre);
}

function putCursor(app: App, spot: Spot): void {
  app.cursor = { spot, isKeyboard: true };
  app.camera.reveal(spot);
}

/** Moves what is chosen, or else the cursor, by one step of the grid; by about a pixel if `isFine`. */
function step(app: App, direction: Spot, isFine: boolean): void {
  const { frame, mode } = app;
  const spacing = (isFine ? 1 : GRID_PIXELS) / app.camera.scale;
  const to = frame.stepped(mode.selection?.point ?? frame.pointAt(cursorSpot(app), spacing), direction, spacing);
  if (mode.selection?.point) mode.selection.moveTo(to);
  putCursor(app, frame.place(mode.selection?.point ?? to));
}

function letGo(app: App): void {
  putCursor(app, cursorSpot(app));
  if (app.mode.selection) app.mode.selection.index = -1;
}

function press(app: App, isFree: boolean): void {
  const pixel = 1 / app.camera.scale;
  putCursor(app, cursorSpot(app));
  if (app.mode.selection?.point) letGo(app);
  else app.mode.tap?.({ spot: cursorSpot(app), pixel, reach: 0.9 * GRID_PIXELS * pixel, isFree });
}

function actionOf(app: App, { key, shiftKey, altKey }: KeyboardEvent): (() => void) | undefined {
  const { selection } = app.mode;
  const zoom = (factor: number) => () => app.camera.zoom(factor, app.camera.toScreen(cursorSpot(app)));
  const cycle = (by: 1 | -1) => () => {
    selection?.cycle(by);
    putCursor(app, cursorSpot(app));
  };
  if (Object.hasOwn(ARROWS, key)) return () => step(app, ARROWS[key], shiftKey);
  return new Map<string, () => void>([
    ["enter", () => press(app, altKey)],
    [" ", () => press(app, altKey)],
    ["escape", () => letGo(app)],
    ["delete", () => selection?.remove()],
    ["backspace", () => selection?.remove()],
    ["n", cycle(1)],
    ["p", cycle(-1)],
    ["+", zoom(ZOOM_STEP)],
    ["=", zoom(ZOOM_STEP)],
    ["-", zoom(1 / ZOOM_STEP)],
    ["0", () => app.fit()],
  ]).get(key.toLowerCase());
}

/** Everything that a pointer can do on the canvas, keys can do too. */
export function listenToKeys(app: App, pointers: Pointers): void {
  app.canvas.addEventListener("focus", () => {
    if (app.canvas.matches(":focus-visible")) putCursor(app, cursorSpot(app));
    app.redraw();
  });
  app.canvas.addEventListener("blur", () => app.redraw());
  app.canvas.addEventListener("keydown", (event) => {
    if (event.key === "Escape") pointers.abandon();
    if (event.ctrlKey || event.metaKey || pointers.isPressed) return;
    const action = app.mode.keyAction?.(event.key) ?? actionOf(app, event);
    if (!action) return;
    event.preventDefault();
    app.attempt(action);
  });
  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const isTyping = (event.target as HTMLElement).matches("input[type=text], input[type=number], textarea");
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || isTyping || pointers.isPressed) return;
    event.preventDefault();
    app.attempt(() => (key === "y" || event.shiftKey ? app.history.redo() : app.history.undo()));
  });
}
