import { OUTPUT_FORMATS } from "../../io/formats/format-gallery.js";
import { instanceClasses } from "../../io/instances/generate.js";
import { GUARD_PLACEMENTS, WITNESS_STRATEGIES, WITNESS_UPDATES } from "../../strategies/names.js";
import { WHOLE_SOLVERS } from "../model/choices.js";
import { openScene } from "../model/scene.js";
import type { FramedOpening } from "../model/work.js";
import { App } from "./app.js";
import { addChoices, all, element, input } from "./dom.js";
import { keepWork } from "./keeping.js";
import { listenToKeys, ZOOM_STEP } from "./keyboard.js";
import { FilesMode } from "./modes/files.js";
import { GuardsMode } from "./modes/guards.js";
import { SketchMode } from "./modes/sketch.js";
import { SolveMode } from "./modes/solve.js";
import { WallsMode } from "./modes/walls.js";
import { WitnessesMode } from "./modes/witnesses.js";
import { Pointers } from "./pointer.js";
import { addProblemFields, revealAmounts } from "./problem-fields.js";
import { StrategyMenus } from "./strategy-menus.js";

/** The menus list the toolkit's own tables, so a new strategy or solver shows up by itself. */
function fillMenus(): void {
  const menus = {
    strategy: Object.keys(WITNESS_STRATEGIES),
    candidates: Object.keys(GUARD_PLACEMENTS),
    "solve-solver": WHOLE_SOLVERS,
    "solve-witnesses": Object.keys(WITNESS_STRATEGIES),
    "solve-update": Object.keys(WITNESS_UPDATES),
    "solve-placement": Object.keys(GUARD_PLACEMENTS),
    "gallery-format": OUTPUT_FORMATS.filter((format) => format !== "sol"),
    "guards-format": OUTPUT_FORMATS.filter((format) => format !== "pol"),
    class: instanceClasses,
  };
  for (const [id, names] of Object.entries(menus)) addChoices(id, names);
  input("strategy").value = "chwa-points" satisfies keyof typeof WITNESS_STRATEGIES;
  input("guards-format").value = "json";
}

function wireTabs(app: App): void {
  const tabs = all("[role=tab]");
  tabs.forEach((tab, i) => {
    app.on(tab.id, "click", () => app.openTab(tab.dataset.tab as string));
    tab.addEventListener("keydown", ({ key }) => {
      const to = { ArrowLeft: i - 1, ArrowRight: (i + 1) % tabs.length, Home: 0, End: -1 }[key];
      if (to === undefined) return;
      tabs.at(to)?.focus();
      tabs.at(to)?.click();
    });
  });
}

function wireButtons(app: App): void {
  app.on("undo", "click", () => app.history.undo());
  app.on("redo", "click", () => app.history.redo());
  app.on("zoom-in", "click", () => app.camera.zoom(ZOOM_STEP));
  app.on("zoom-out", "click", () => app.camera.zoom(1 / ZOOM_STEP));
  app.on("fit", "click", () => app.fit());
  app.on("room", "change", () => {
    const gallery = app.scene.model.rooms[input("room").valueAsNumber - 1];
    if (gallery) app.commit({ ...app.scene, gallery });
  });
  app.on("inspector", "change", () => app.mode.selection?.readFields());
  app.on("remove", "click", () => {
    app.mode.selection?.remove();
    app.canvas.focus({ preventScroll: true });
  });
}

/** The tab that shows what the user has chosen. */
function firstTab({ choices = {} }: FramedOpening): string {
  if (choices.witnesses || choices.placement) return "witnesses";
  return choices.update || choices.solver ? "solve" : "guards";
}

export function startPage(): void {
  const opening: FramedOpening = JSON.parse(element("opening").textContent);
  const app = new App(openScene(opening));
  fillMenus();
  addProblemFields();
  const menus = new StrategyMenus(app, opening);
  const modes = [GuardsMode, WallsMode, SketchMode, WitnessesMode, SolveMode, FilesMode];
  for (const mode of modes.map((Kind) => new Kind(app, menus))) app.modes.set(mode.name, mode);
  wireTabs(app);
  wireButtons(app);
  listenToKeys(app, new Pointers(app));
  app.enter(firstTab(opening));
  keepWork(app, app.modes.get("sketch") as SketchMode, opening);
  revealAmounts(app.scene.model);
}
