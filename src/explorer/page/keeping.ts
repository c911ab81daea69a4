import { Keeper } from "../keeper.js";
import { packScene, unpackScene, WORK_FORMAT, type Work } from "../model/work.js";
import type { App } from "./app.js";
import { element, setEnabled, setText } from "./dom.js";
import type { SketchMode } from "./modes/sketch.js";

/** Brings back the work that was kept, keeps each change, and lets the user start again. */
export function keepWork(app: App, sketch: SketchMode): void {
  const { store, answers } = app;
  const first = store.settled;
  const keeper = new Keeper<Work>(WORK_FORMAT, element("opening").textContent, (text) => app.say(text));
  if (keeper.isRefused) setText("keeping", "Here a reload loses your changes, so download what you want to keep.");

  keeper.restore((work) => {
    if (work.scene) {
      const { scene, answer } = unpackScene(work.scene, first);
      if (answer) answers.add(answer);
      store.commit(scene);
    }
    if (work.sketch) sketch.unpack(work.sketch);
  });

  // Only a change is written, so a tab that is merely opened replaces nobody's work.
  const state = (): unknown[] => [store.settled, sketch.drawing];
  let known = state();
  app.onRedraw = () => {
    setEnabled("start-again", store.settled !== first || sketch.drawing !== undefined);
    if (state().every((part, i) => part === known[i])) return;
    known = state();
    keeper.keep(() => ({ scene: packScene(store.settled, first, answers), sketch: sketch.pack() }));
  };

  app.on("start-again", "click", () => {
    sketch.drop();
    if (store.settled === first) return;
    store.commit(first);
    app.say("This is how the page began. Undo brings your work back.");
  });
  app.redraw();
}
