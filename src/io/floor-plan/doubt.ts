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
  readonly dropSlivers?: boolean;
  readonly seal?: number;
  readonly solid?: number;
  readonly inside?: readonly (readonly string[])[];
}

interface DoubtOptions {
  /** Set where the second answer is about as likely as the first. */
  readonly isEven?: boolean;
  /** Where the cause lies, for a page to mark. */
  readonly place?: Point;
  /** The keys to choose by, where the answers are only guesses, and others may be meant. */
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
