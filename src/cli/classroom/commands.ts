import { type Command, InvalidArgumentError, Option } from "commander";
import { parseNumber } from "../flags.js";

const NAME = "visibility, fisk, set-cover, strategy, experiment, or the .ipynb file of your own master";

function parseSeconds(text: string): number {
  const seconds = parseNumber(text);
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError("It must be more than 0.");
}

function parseCount(text: string): number {
  const count = parseNumber(text);
  if (Number.isInteger(count) && count > 0) return count;
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}

/** Each command loads its code when it runs, so that the others start quickly. */
export function addClassroomCommands(program: Command): void {
  program
    .command("init")
    .description("make a project with the kernel and the starter notebooks; no file is written over")
    .argument("<folder>", "a new or an existing folder")
    .action(async (folder) => (await import("./init.js")).init(folder));

  program
    .command("site")
    .description("make a static site in which visitors run a folder's notebooks, with nothing to install")
    .argument("<folder>", "the notebooks and their files; a master is published without its solutions")
    .option("-o, --out <folder>", "where the site goes", "site")
    .option("--assignment <names...>", `also publish these: ${NAME}`)
    .action(async (folder, flags) => (await import("./site.js")).makeSite(folder, flags));

  program
    .command("assignment")
    .description("write one student's copy of an assignment")
    .argument("<name>", NAME)
    .requiredOption("--student <id>", "the student's ID, which seeds the polygons")
    .option("-o, --out <file>", "the copy (default: standard output)")
    .option("--solutions", "leave the model solution in")
    .option("--force", "replace the file if it exists")
    .action(async (name, flags) => (await import("./assignment.js")).handOut(name, flags));

  program
    .command("grade")
    .description("run the master's checks on each handed-in notebook, in a browser with no files and no network")
    .argument("<name>", NAME)
    .argument("<folder>", "the handed-in notebooks: a folder, or the zip file from Moodle or Canvas")
    .option("--roster <file>", "the class, as one ID a line or as CSV: everyone gets exactly one row")
    .option("--id-column <heading>", "the roster's column that has the IDs")
    .option(
      "-o, --out <folder>",
      "where grades.csv and feedback/ go (default: FOLDER/grades, or NAME-grades for NAME.zip)",
    )
    .option("--time-limit <seconds>", "for each notebook", parseSeconds, 600)
    .option("--cell-timeout <seconds>", "for each cell (default: 30, or a third of the time limit)", parseSeconds)
    .addOption(
      new Option("--id-from <source>", "the ID inside each notebook, or the name of its file or subfolder")
        .choices(["notebook", "name"])
        .default("notebook"),
    )
    .option("--workers <number>", "how many notebooks are graded at once", parseCount, 1)
    .option("--trust", "run the students' code in Node, with all your rights: for masters that need Node")
    .option("--json", "print the grades as JSON")
    .action(async (name, folder, flags) => (await import("./grade.js")).gradeFolder(name, folder, flags));

  program
    .command("nbgrader")
    .description("lay out a course for nbgrader, with the masters and its settings; no file is written over")
    .argument("<folder>", "a new or an existing course")
    .argument("[names...]", `${NAME} (default: all five)`)
    .action(async (folder, names) => (await import("./nbgrader.js")).prepareForNbgrader(folder, names));
}
