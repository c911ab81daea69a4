// What a run depends on beside its gallery, its solver's text and its seed. Nothing here needs Node.

/** By name, such as "file:weights.json": a hash of what the run found there, or ABSENT. */
export type Inputs = Readonly<Record<string, string>>;

export const ABSENT = "absent";

/** A process reports this like an input when its run has called `dependsOn`. */
export const VOUCHED = "vouched:";

/** Each kind of input, with its name in a message. The value of an `unknown` is the time at which its experiment began. */
const KINDS = {
  package: (name: string) => `the package ${name}`,
  file: (path: string) => `the file ${path}`,
  folder: (path: string) => `the list of files in ${path}`,
  path: (path: string) => `the presence of ${path}`,
  variable: (name: string) => `the variable ${name}`,
  environment: () => "the environment",
  cwd: () => "the working folder",
  unknown: (what: string) => what,
} as const;

export type InputKind = keyof typeof KINDS;

export function inputName(kind: InputKind, subject: string): string {
  return `${kind}:${subject}`;
}

export function partsOf(name: string): { kind: InputKind; subject: string } {
  const colon = name.indexOf(":");
  return { kind: name.slice(0, colon) as InputKind, subject: name.slice(colon + 1) };
}

export function inputInWords(name: string): string {
  const { kind, subject } = partsOf(name);
  return Object.hasOwn(KINDS, kind) ? KINDS[kind](subject) : name;
}

/** What stands for an input that changed while the run was on. */
export function changingInput(name: string): string {
  return inputName("unknown", `${inputInWords(name)}, which changes during a run`);
}

/** The name of an input that has one value here and another there. */
function conflictBetween(here: Inputs = {}, there: Inputs = {}): string | undefined {
  return Object.keys(here).find((name) => Object.hasOwn(there, name) && there[name] !== here[name]);
}

/** Puts each run in the first group whose runs have read nothing with another value than it has. */
export function groupedByInputs<T extends { readonly inputs?: Inputs }>(
  runs: readonly T[],
): { inputs: Inputs; runs: T[] }[] {
  const groups: { inputs: Inputs; runs: T[] }[] = [];
  for (const run of runs) {
    const group = groups.find(({ inputs }) => !conflictBetween(run.inputs, inputs)) ?? { inputs: {}, runs: [] };
    if (group.runs.length === 0) groups.push(group);
    Object.assign(group.inputs, run.inputs);
    group.runs.push(run);
  }
  return groups;
}
