import type { Point } from "../../geometry/exact/point.js";
import { samePoint } from "../../geometry/exact/predicates.js";
import type { Scene } from "../model/scene.js";
import type { App } from "./app.js";
import type { Aim, Drag } from "./mode.js";

export interface DraggedEdit {
  /** The exact point that an aim stands for. */
  readonly target: (aim: Aim) => Point;
  /** The scene with the thing at that point. It throws if that is not allowed. */
  readonly edit: (to: Point) => Scene;
  /** The walls that it would make. */
  readonly ghost?: (to: Point) => readonly Point[];
  /** Told where the thing now shows, or nothing if it has gone back. */
  readonly onShown: (to: Point | undefined) => void;
}

/** Previews an edit while it is dragged, and commits it at the end unless it is invalid there. */
export function editDrag(app: App, { target, edit, ghost, onShown }: DraggedEdit): Drag {
  let last: Point | undefined;
  let isValid = false;
  const cancel = (): void => {
    app.store.preview();
    onShown(undefined);
  };
  return {
    move(aim) {
      const to = target(aim);
      if (last && samePoint(last, to)) return;
      last = to;
      isValid = false;
      app.attempt(() => {
        app.store.preview(edit(to));
        onShown(to);
        isValid = true;
      });
      if (!isValid) app.ghost = ghost?.(to) ?? [];
    },
    end: () => (isValid ? app.commit(app.scene) : cancel()),
    cancel,
  };
}
