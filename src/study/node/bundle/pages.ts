// The texts of a bundle.

import { VERSION } from "../../../io/node/package-root.js";
import { counted } from "../../../support/messages.js";
import { environmentTable } from "../../analysis/environment-table.js";
import { formatMarkdown } from "../../analysis/export/markdown.js";
import { hashOf } from "../../experiments/keys.js";
import type { Configuration } from "../../experiments/node/configuration.js";
import type { Run } from "../../experiments/run-record.js";
import { limitsOf } from "../../experiments/run-record.js";
import type { InputFiles } from "./input-files.js";
import { stemOf } from "./named-plans.js";

/** How many solutions have a certificate, and how many are of a kind that can have none. */
export interface Counts {
  readonly certificates: number;
  readonly uncertified: number;
}

/** They keep Git from changing line ends, from leaving the tarballs out, and from taking in what a rerun leaves. */
export const GIT_FILES = {
  ".gitattributes": "* -text\n",
  ".gitignore": "node_modules/\n/out/\n/plan*.runs/\n!vendor/\n!vendor/*.tgz\n",
};

/** The part of a README that follows the runs. Its first line has the hash of the rest, which shows an edit. */
const FIGURES = /<!-- agplab writes from here, unless it is edited: (\w+) -->\n([\s\S]*?)<!-- to here -->\n/;

export function planModule(name: string | undefined): string {
  return `// The study of this bundle, for \`agplab run\`. bundle.json lists its galleries, solvers and settings.
import { loadBundle } from "agplab";

export default loadBundle(import.meta.dirname${name === undefined ? "" : `, ${JSON.stringify(name)}`});
`;
}

/** Code in a fence that nothing in it can close. */
function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, ticks) => Math.max(most, ticks.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}js\n${code}\n${fence}\n`;
}

/** Each solver's options and the text of its functions, for people to read. */
export function solversPage(runs: readonly Run[], configurations: Readonly<Record<string, Configuration>>): string {
  const solvers = new Map(runs.map((run) => [`${run.solver} ${run.keys.configuration}`, run]));
  const sections = Array.from(solvers.values(), ({ solver: label, keys }) => {
    const configuration = configurations[keys.configuration];
    const { key, options, solver } = configuration;
    const head = `${JSON.stringify(label)}: ${JSON.stringify({ ...options, ...limitsOf(configuration) }, null, 2)}`;
    const functions = solver.nodes.flatMap((node) => (node.kind === "function" ? [node.expression] : []));
    return `## store/configurations/${key}.json\n\n${fenced([head, ...functions].join("\n\n"))}`;
  });
  const lead =
    "Each solver's options, and the text of the study's own functions. Its file also has the values that they capture.";
  return ["# The solvers\n", `${lead}\n`, ...sections].join("\n");
}

type Plans = readonly { readonly name: string; readonly runs: readonly Run[] }[];

function inputsTable({ files, lacking }: InputFiles): string {
  const row = (inBundle: string) => (input: string) => ({ "the runs have read": input, "in this folder": inBundle });
  const rows = [...Object.keys(files).map(row("yes")), ...lacking.map(row("no"))];
  return rows.length > 0 ? `${formatMarkdown(rows)}\n` : "";
}

function figures(plans: Plans, counts: Counts, inputs: InputFiles): string {
  const rows = plans.map(({ name, runs }) => {
    const having = (status: Run["status"]): number => runs.filter((run) => run.status === status).length;
    return {
      plan: name,
      file: `${stemOf(name, plans.length)}.mjs`,
      galleries: new Set(runs.map((run) => run.keys.instance)).size,
      runs: runs.length,
      optimal: having("optimal"),
      "with a gap": having("feasible"),
      failed: having("none"),
    };
  });
  const beyond = ` No certificate can state the problem of ${counted(counts.uncertified, "run")}. The check names each as NOT CHECKED.`;
  const text = `
## What is here

${formatMarkdown(rows)}
The folder has ${counted(counts.certificates, "certificate")}, and was made with agplab ${VERSION}.${counts.uncertified > 0 ? beyond : ""}

${inputsTable(inputs)}${formatMarkdown(environmentTable(plans.flatMap(({ runs }) => runs)))}
`;
  return `<!-- agplab writes from here, unless it is edited: ${hashOf(text)} -->\n${text}<!-- to here -->\n`;
}

/** A README that the user has edited, with the figures of a new one. Nothing if its own figures are edited or gone. */
export function withFiguresOf(fresh: string, edited: string): string | undefined {
  const [whole, hash, text] = FIGURES.exec(edited) ?? [];
  if (whole === undefined || hashOf(text) !== hash) return undefined;
  return edited.replace(whole, () => FIGURES.exec(fresh)?.[0] ?? whole);
}

export function readme(plans: Plans, counts: Counts, inputs: InputFiles): string {
  return `# A study of the Art Gallery Problem, with proofs

${figures(plans, counts, inputs)}
## Check the results

    node check.mjs .

This needs Node 20 or later and nothing else. It checks that every planned run is here, and no other. For each run, it checks in
whole numbers that the guards cover the gallery and that no cover has fewer guards than the lower bound. Its exit status is 0 if
all of that holds. check.mjs is written to be read; \`agplab check .\` is the same checker from your own copy of agplab, whose
docs/certificate-format.md gives the format and the argument.

## Make the runs again

    npm install
    npx agplab replicate .

The first line installs the agplab that made this folder, and the package versions in package-lock.json. The second runs the
study's code, and compares each run's work, rounds and bounds with those that are here, to the digit. Times can only be
measured again: \`npx agplab run\` with a plan's file does that, and keeps the new runs beside it.

## Files

| path | holds |
| --- | --- |
| bundle.json, plan*.mjs | the plans: galleries, solvers, seeds and limits |
| solvers.md | the solvers' options and strategies, to read |
| store/ | galleries, solvers, runs and solutions; \`loadRuns("store")\` reads it |
| certificates/ | one for each solution, under the name of its run |
| *.ipynb | the analysis, if there is one; \`npx agplab notebook\` with its name runs it |
| package.json, package-lock.json, vendor/ | the software |
`;
}
