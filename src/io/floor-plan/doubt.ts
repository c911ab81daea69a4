import type { Point } from "../../geometry/exact/point.js";
import { InputError } from "../../support/input-error.js";
import type { Selector } from "./selectors.js";

/** The flags that settle a doubt one way. */
export interface Answer {
  readonly outline?: Selector;
  readonly obstacles?: Selector;
  readonly walls?: Selector;
  readonly openings?: Selector;
  readonly omit?: Selector;
  readonly snap?: number;
  readonly seal?: number;
  readonly solid?: number;
  readonly inside?: readonly (readonly string[])[];
}

interface DoubtOptions {
  /** Set where the answers are all there are. If they give one floor between them, there is nothing to ask. */
  readonly isExhaustive?: boolean;
  /** Where the cause lies, for a page to mark. */
  readonly place?: Point;
  /** The keys to choose by, where the answers are only guesses. */
  readonly choices?: string;
}

/** Stops the building of a floor where the drawing can be meant in several ways. `readings.ts` then tries each. */
export class Doubt extends InputError {
  /** The likeliest first. */
  readonly answers: readonly Answer[];
  readonly options: DoubtOptions;

  constructor(cause: string, answers: readonly Answer[], options: DoubtOptions = {}) {
    super(cause);
    this.answers = answers;
    this.options = options;
  }
}
