import type { OptionSpec } from "../option-spec.js";

/** The options that only the Braunschweig and fading solvers take. */
export type FractionalOptions = Record<never, never>;

export const FRACTIONAL_OPTION_SPECS: Record<keyof FractionalOptions, OptionSpec> = {};
