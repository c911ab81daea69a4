import type { Reading } from "../../io/floor-plan/readings.js";
import type { ReadOptions } from "../../io/formats/read-gallery.js";

/** The options that survive JSON, which are those that have a flag. */
export type Flags = Omit<ReadOptions, "onNote" | "readImage" | "inside"> & {
  readonly inside?: readonly (readonly string[])[];
};

/** What the page holds. It reads the file with the very code that the command uses, so the two cannot differ. */
export interface ChooserOpening {
  readonly title: string;
  /** The file as the command line names it. */
  readonly path: string;
  /** Its bytes, and those of the picture that it names, in base 64. */
  readonly file: string;
  readonly image?: string;
  readonly flags: Flags;
}

/** x and y by turns, in the file's coordinates. */
export type Path = readonly number[];

export interface Outline {
  readonly rings: readonly Path[];
  readonly lines: readonly Path[];
  readonly spots: Path;
}

/** A key by which shapes are chosen: for each of its values, the numbers of the shapes that have it. */
export interface KeyChoices {
  readonly name: string;
  readonly values: readonly (readonly [value: string, shapes: readonly number[]])[];
}

/** The worker's first answer. */
export interface Sketch {
  readonly shapes: readonly Outline[];
  readonly keys: readonly KeyChoices[];
  /** How long to draw one unit of y, if one unit of x is 1. Negative where y runs down. */
  readonly yScale: number;
  /** What reading the file gave to say. */
  readonly notes: readonly string[];
}

/** The worker's answer to some flags: the rooms and a summary of them, or why there are none. */
export interface Outcome {
  readonly rooms: readonly (readonly Path[])[];
  readonly text: string;
  readonly notes: readonly string[];
  readonly leak?: Path;
  /** Where the flags leave a doubt: the floors that may be meant. */
  readonly readings?: readonly Reading[];
}
