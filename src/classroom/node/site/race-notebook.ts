// The notebook that a site adds to a bundle: the paper's results, one of its solvers to change, and the race.
import { join } from "node:path";
import { type Cell, formatNotebook, notebookOf } from "../../../notebook/ipynb.js";
import type { Plan } from "../../../proof/checker/bundle-plans.js";
import type { Configuration } from "../../../study/experiments/node/configuration.js";
import { Store } from "../../../study/experiments/node/store/store.js";
import { readManifest } from "../../../study/node/bundle/manifest.js";
import { stemOf } from "../../../study/node/bundle/named-plans.js";
import { solverCode } from "./solver-code.js";

const IMPORTED = ["experiment", "loadBundle", "loadPlanRuns", "logAverageSpeedup", "optimalityRates", "show"];
const DECLARED = ["deposit", "galleries", "smallest", "race"];
const TAKEN = Object.fromEntries([...IMPORTED.map((name) => [name, "agplab"]), ...DECLARED.map((name) => [name, ""])]);

function text(source: string): Cell {
  return { cell_type: "markdown", metadata: {}, source };
}

function code(source: string): Cell {
  return { cell_type: "code", metadata: {}, source, execution_count: null, outputs: [] };
}

/** The last solver that has code of its authors', or else the last of all. */
function solverToChange(folder: string, plan: Plan): Configuration & { readonly label: string } {
  const store = new Store(join(folder, "store"));
  const solvers = plan.solvers.map(({ name, key }) => ({
    ...(JSON.parse(store.get("configurations", key)) as Configuration),
    label: name,
  }));
  return (
    solvers.findLast(({ solver }) => solver.nodes.some((node) => node.kind === "function")) ??
    solvers[solvers.length - 1]
  );
}

function raceCells(folder: string, plan: Plan, stem: string): Cell[] {
  const { label, solver, timeLimit, workLimit } = solverToChange(folder, plan);
  const rival = JSON.stringify(label);
  const own = plan.solvers.some(({ name }) => name === "mine") ? '"my own": mine' : "mine";
  const editable =
    solverCode(solver, "mine", TAKEN) ??
    `// Its code is in solvers.md. Put your own in its place, as in { ...deposit.solvers[${rival}], witnesses: (p) => p.vertices }.
const mine = deposit.solvers[${rival}];`;
  return [
    code(`import { ${IMPORTED.join(", ")}, type Instance } from "agplab";

const deposit = loadBundle(".", ${JSON.stringify(plan.name)});
show(optimalityRates(await loadPlanRuns("${stem}.mjs"), { by: "n" }));`),
    text("This is a copy of one of the paper's solvers. Change it, and run this cell and the next."),
    code(`// @ts-nocheck: a bundle keeps code without its types.\n${editable}`),
    text(
      "The race is on the smallest galleries; leave out `instances` for all. A `speedup` above 1 means less work than the " +
        "solver that you have copied. Stop keeps the runs that are finished, also until your next visit.",
    ),
    code(`const galleries = deposit.instances as Instance[];
const smallest = Math.min(...galleries.map(({ n }) => n));
const race = await experiment({
  ...deposit,
  instances: galleries.filter(({ n }) => n === smallest),
  solvers: { ...deposit.solvers, ${own} },
  timeLimit: ${timeLimit},${workLimit === undefined ? "" : `\n  workLimit: ${workLimit},`}
  warmUp: 0, // only seconds need a warm-up
  store: "race.runs",
});
show(optimalityRates(race), logAverageSpeedup(race, { baseline: ${rival}, measure: "work" }));`),
  ];
}

/** For the bundle in a folder. */
export function raceNotebook(folder: string): string {
  const { plans } = readManifest(folder);
  const lead = text(`# Run the race again

This folder is the bundle of a paper: its galleries, solvers and runs. The cells below run in your browser. Choose
**Run All Cells** in the menu **Run** to see what was published, and to make the runs again beside a solver of your own.

\`checkBundle(".")\` checks the proof of every bound, and \`await replicate(".")\` confirms every count of work.`);
  const parts = plans.flatMap((plan, i) => [
    text(plans.length > 1 ? `## Plan ${i + 1} of ${plans.length}` : "## The published runs"),
    ...raceCells(folder, plan, stemOf(plan.name, plans.length)),
  ]);
  return formatNotebook(notebookOf([lead, ...parts]));
}
