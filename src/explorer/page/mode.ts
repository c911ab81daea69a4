import type { Point } from "../../geometry/exact/point.js";
import type { Spot } from "../../io/formats/write/scene.js";
import type { Frame } from "../model/frame.js";
import type { Painter } from "./painter.js";

/** Where a mouse, a finger or the keyboard's cursor points. Lengths are on the sheet. */
export interface Aim {
  readonly spot: Spot;
  /** The length of one pixel. */
  readonly pixel: number;
  /** How far off a thing may be and still be meant. */
  readonly reach: number;
  /** Whether snapping is held off. */
  readonly isFree: boolean;
}

export interface Drag {
  move(aim: Aim): void;
  end(): void;
  cancel(): void;
}

/** The chosen one among a mode's movable things, as the keyboard and the coordinate fields work with it. */
export interface Chosen {
  /** -1 for none. */
  index: number;
  readonly point: Point | undefined;
  moveTo(to: Point): void;
  remove(): void;
  cycle(step: 1 | -1): void;
  showFields(): void;
  readFields(): void;
}

/** The line above the gallery. */
export interface Verdict {
  readonly text: string;
  /** How full its meter is, from 0 to 1. At 1 it shows a tick. */
  readonly share?: number;
}

/** What Undo and Redo step through. */
export interface History {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  undo(): void;
  redo(): void;
}

/** One way to work with the gallery: its panel, its picture, and what pointing does. */
export interface Mode {
  /** The parts of the page with this `data-mode` show. */
  readonly name: string;
  /** The tab that it comes under, if not its own. */
  readonly tab?: string;
  /** Whether it has unfinished work, so that its tab leads back to it. */
  readonly isUnfinished?: boolean;
  /** What Undo and Redo work on here, if not the scene. */
  readonly history?: History;
  /** A blank sheet to show in place of the gallery. */
  readonly sheet?: Frame;
  /** What the arrow keys and the coordinate fields move. */
  readonly selection?: Chosen;
  /** Whether its picture changes as the mouse moves. */
  readonly followsCursor?: boolean;
  /** Brings its panel up to date, and paints. */
  show(painter: Painter): Verdict;
  /** Hears of each change, also while another mode shows. */
  notice?(): void;
  tap?(aim: Aim): void;
  /** What a drag from here would do. Without one, it pans. Asking changes nothing. */
  grab?(aim: Aim): Drag | undefined;
  /** What a key does here, if not the usual. */
  keyAction?(key: string): (() => void) | undefined;
}
