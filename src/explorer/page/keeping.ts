import { Keeper } from "../keeper.js";
import type { Scene } from "../model/scene.js";
import { type FramedOpening, type KeptScene, packScene, unpackScene, WORK_FORMAT, type Work } from "../model/work.js";
import type { App } from "./app.js";
import { element, setEnabled, setShown, setText } from "./dom.js";
import type { SketchMode } from "./modes/sketch.js";

/** Keeps the work if it has changed. */
type Keep = () => void;

const NOT_LIVE = "No kernel hears this change, so a rerun loses it. Run the cell, or download what you want to keep.";

function showKept(app: App, kept: KeptScene | undefined, first: Scene): void {
  const { scene, answer } = unpackScene(kept, first);
  if (answer) app.answers.add(answer);
  app.store.commit(scene);
}

/** A page of its own keeps its work in the browser. */
function keepInBrowser(app: App, sketch: SketchMode, first: Scene): Keep {
  const { store, answers } = app;
  const keeper = new Keeper<Work>(WORK_FORMAT, element("opening").textContent, (text) => app.say(text));
  if (keeper.isRefused) setText("keeping", "Here a reload loses your changes, so download what you want to keep.");
  keeper.restore((work) => {
    showKept(app, work.scene, first);
    if (work.sketch) sketch.unpack(work.sketch);
  });

  // Only a change is written, so a tab that is merely opened replaces nobody's work.
  const state = (): unknown[] => [store.settled, sketch.drawing];
  let known = state();
  return () => {
    if (state().every((part, i) => part === known[i])) return;
    known = state();
    keeper.keep(() => ({ scene: packScene(store.settled, first, answers), sketch: sketch.pack() }));
  };
}

/** A notebook's frame gives each edit to the kernel, and shows what cells and other frames make of the scene. */
function keepInKernel(app: App, kept: KeptScene | undefined, first: Scene): Keep {
  const { store, answers, kernel } = app;
  const packed = (): KeptScene | undefined => packScene(store.settled, first, answers);
  let known: Scene | undefined;
  let hasWarned = false;
  function take(scene: KeptScene | undefined): void {
    if (JSON.stringify(scene) === JSON.stringify(packed())) return;
    // What comes from the kernel is no edit.
    known = undefined;
    showKept(app, scene, first);
    known = store.settled;
  }
  function showLink(): void {
    setText("link", kernel.isLive ? "live" : "no kernel");
    element("link").classList.toggle("live", kernel.isLive);
    setText("keeping", kernel.isLive ? "Your changes are kept beside the notebook, in explorer-edits." : NOT_LIVE);
  }

  take(kept);
  if (kept) app.say("This is as it was left. “Start again” returns to what the cell gave.");
  known = store.settled;
  setShown("link", true);
  showLink();
  kernel.listen((message) => {
    if (message.kind === "link") showLink();
    if (message.kind !== "scene") return;
    if (message.fault) app.say(`This change is not saved: ${message.fault}`, true);
    else take(message.scene);
  });
  kernel.open();
  return () => {
    if (!known || known === store.settled) return;
    known = store.settled;
    kernel.sendEdit(packed());
    if (kernel.isLive || hasWarned) return;
    hasWarned = true;
    app.say(NOT_LIVE);
  };
}

/** Brings back the work that was kept, keeps each change, and lets the user start again. */
export function keepWork(app: App, sketch: SketchMode, { cell }: FramedOpening): void {
  const { store } = app;
  const first = store.settled;
  const keep = cell ? keepInKernel(app, cell.scene, first) : keepInBrowser(app, sketch, first);
  app.onRedraw = () => {
    setEnabled("start-again", store.settled !== first || sketch.drawing !== undefined);
    keep();
  };
  app.on("start-again", "click", () => {
    sketch.drop();
    if (store.settled === first) return;
    store.commit(first);
    app.say("This is how the page began. Undo brings your work back.");
  });
  app.redraw();
}
