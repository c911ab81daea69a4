import type { Polygon } from "../../geometry/polygon/polygon.js";
import { type Choices, type ExplorerStrategies, OWN } from "../model/choices.js";
import type { Opening, PackedPoint } from "../model/scene.js";
import type { App } from "./app.js";
import { element } from "./dom.js";
import type { KernelLink } from "./kernel-link.js";

/** What each menu chooses. */
const MENUS: Readonly<Record<string, keyof ExplorerStrategies>> = {
  strategy: "witnesses",
  candidates: "placement",
  "solve-witnesses": "witnesses",
  "solve-update": "update",
  "solve-placement": "placement",
  "solve-solver": "solver",
};

const menuOf = (id: string): HTMLSelectElement => element<HTMLSelectElement>(id);
const ownOption = (id: string): HTMLOptionElement | undefined =>
  [...menuOf(id).options].find(({ value }) => value === OWN);

/**
 * The menus of strategies and solvers. The user's own are on offer while a kernel is there to run them. Without one, the
 * witnesses that came as points still are, for the rooms that they were chosen in.
 */
export class StrategyMenus {
  /** Hears when the menus' choices have come to mean something else. */
  onChange: (() => void) | undefined;
  private readonly kernel: KernelLink;
  private readonly firstRooms: readonly Polygon[];
  private points: readonly PackedPoint[] | undefined;
  /** Of the kernel's choices. */
  private version: number | undefined;

  constructor(app: App, { choices = {}, witnessPoints }: Opening) {
    this.kernel = app.kernel;
    this.firstRooms = app.scene.model.rooms;
    this.points = witnessPoints;
    for (const id of Object.keys(MENUS)) menuOf(id).dataset.usual = menuOf(id).value;
    this.offer(choices);
    app.kernel.listen((message) => {
      if (message.kind !== "choices" || message.version === this.version) return;
      this.version = message.version;
      if (message.version > 0) this.points = undefined;
      this.offer(message.choices);
      this.onChange?.();
      app.redraw();
    });
  }

  /** Takes from the menus what cannot be had for these rooms. */
  update(rooms: readonly Polygon[]): void {
    for (const [id, kind] of Object.entries(MENUS)) {
      const option = ownOption(id);
      if (!option) continue;
      const hasPoints = kind === "witnesses" && this.points !== undefined && rooms === this.firstRooms;
      option.disabled = !this.kernel.isLive && !hasPoints;
      if (option.disabled && option.selected) menuOf(id).value = menuOf(id).dataset.usual ?? "";
    }
  }

  /** The choice of a menu of witnesses: a name, `OWN` for the kernel, points, or "" for none. */
  witnesses(id: string): string | readonly PackedPoint[] {
    const { value } = menuOf(id);
    return value === OWN && !this.kernel.isLive ? (this.points ?? "") : value;
  }

  private offer(choices: Choices): void {
    menuOf("solve-solver").dataset.ownTakes = choices.ownTakes?.join(" ") ?? "";
    for (const [id, kind] of Object.entries(MENUS)) {
      const choice = choices[kind];
      ownOption(id)?.remove();
      if (choice === OWN) menuOf(id).add(new Option(OWN, OWN));
      if (choice) menuOf(id).value = choice;
    }
  }
}
