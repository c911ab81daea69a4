import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { PackedPoint } from "../model/scene.js";
import { element } from "./dom.js";

const OWN = "your own";

/** Menus of witness strategies. A user's own strategy came as points, so it is on offer only for the rooms it ran on. */
export class WitnessMenus {
  private readonly own: { readonly rooms: readonly Polygon[]; readonly points: readonly PackedPoint[] } | undefined;

  constructor(rooms: readonly Polygon[], first: string | readonly PackedPoint[] | undefined, menus: readonly string[]) {
    this.own = typeof first === "object" ? { rooms, points: first } : undefined;
    for (const menu of menus.map((id) => element<HTMLSelectElement>(id))) {
      menu.dataset.usual = menu.value;
      if (this.own) menu.add(new Option(OWN, OWN));
      if (first) menu.value = this.own ? OWN : `${first}`;
    }
  }

  /** A menu's choice for some rooms: a name, points, or "" for none. */
  choice(id: string, rooms: readonly Polygon[]): string | readonly PackedPoint[] {
    const menu = element<HTMLSelectElement>(id);
    if (!this.own) return menu.value;
    const option = menu.options[menu.length - 1];
    option.disabled = rooms !== this.own.rooms;
    if (option.disabled && option.selected) menu.value = menu.dataset.usual ?? "";
    return option.selected ? this.own.points : menu.value;
  }
}
