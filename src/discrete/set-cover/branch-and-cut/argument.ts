/** Where a constraint comes from: the number of a row of the matrix, a cut, or a branching decision. */
export type Origin = number | Cut | Split;

/** Half the sum of some constraints, rounded up. */
export interface Cut {
  readonly parts: readonly Origin[];
}

/** The question whether a cover has one of these columns. As an origin, it stands for the answer yes. */
export interface Split {
  readonly columns: readonly number[];
}

/** Duals in whole numbers: constraint `origins[i]` has the dual `weights[i] / unit`. */
export interface Weighing {
  readonly origins: readonly Origin[];
  readonly weights: readonly number[];
  readonly unit: number;
}

/** What the search has inferred about one subproblem, kept so that a certificate can repeat it. */
export interface Argument {
  /** In order: the cuts that were added, and the duals that banned columns. */
  readonly steps: (Cut | Weighing)[];
  /** The duals that prove the subproblem's bound, unless it is split. */
  closing?: Weighing;
  cases?: { readonly split: Split; readonly withOne: Argument; readonly withNone: Argument };
}
