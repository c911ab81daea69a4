import { type Command, Option } from "commander";
import { SETTINGS } from "../../study/analysis/survey/sizes.js";
import { parseNumber } from "../flags.js";

/** Each command loads its code when it runs, so that the others start quickly. */
export function addNotebookCommands(program: Command): void {
  program
    .command("notebook")
    .description("run notebooks on the TypeScript kernel, without Python, and write HTML reports")
    .argument("<paths...>", ".ipynb files, or folders of them")
    .option("-o, --out <folder>", "where the reports go", "out")
    .addOption(new Option("--setting <name>", "the size of the studies").choices(SETTINGS))
    .option("--instances <folder>", "study these galleries in place of generated ones")
    .option("--cell-timeout <seconds>", "fail a cell that takes longer", parseNumber)
    .option("--save", "also store the outputs in each notebook, with figures as pictures (needs Chromium)")
    .action(async (paths, flags) => (await import("./run.js")).runNotebooks(paths, flags));

  program
    .command("lab")
    .description("open a folder of notebooks in Jupyter, with the TypeScript kernel")
    .argument("[arguments...]", "the folder (default: notebooks, if there is one), and any flags for Jupyter")
    .option("--install", "if there is no Jupyter, install one into .jupyter-env without asking")
    .allowUnknownOption()
    .action(async (words, flags) => (await import("./lab.js")).openLab(words, flags));

  program
    .command("kernel")
    .description("register the TypeScript kernel, for a Jupyter or an editor that you start yourself")
    .argument("[folder]", "a data folder of Jupyter, such as one on JUPYTER_PATH (default: your own)")
    .action(async (folder) => (await import("./lab.js")).registerKernel(folder));
}
