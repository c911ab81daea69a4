import { basename } from "node:path";
import { type Command, Option } from "commander";
import type { Flags as ChooserFlags } from "../../explorer/chooser/protocol.js";
import { chooserHtml, pageHtml } from "../../explorer/node/page-html.js";
import type { ExploreOptions } from "../../explorer/opening.js";
import { openingOf } from "../../explorer/opening.js";
import type { FloorPlan } from "../../geometry/floor/floor.js";
import { withoutChoices } from "../../io/floor-plan/selectors.js";
import { hasLines, pointsOf } from "../../io/floor-plan/shapes.js";
import { planOf } from "../../io/formats/read-gallery.js";
import type { StoredSolution } from "../../io/formats/read-solution.js";
import { inputName, save } from "../../io/node/files.js";
import { EXPLORER_PAGE } from "../../io/node/kinds.js";
import { frameFor, withPoints } from "../../solvers/rooms/in-metres.js";
import { InputError } from "../../support/input-error.js";
import { addSolveFlags } from "../flags.js";
import { addInputFlags, FILE_HELP, loadShapes, printNote, readOptionsOf } from "../formats/input.js";
import { loadSolved, withInput } from "../formats/solved-input.js";

interface Flags extends Pick<ExploreOptions, "title" | "witnesses"> {
  readonly out: string;
  readonly solution?: string;
  readonly choose?: boolean;
}

function explorerPage(
  plan: FloorPlan,
  solution: StoredSolution | undefined,
  title: string,
  { witnesses }: Flags,
  input: object,
): string {
  if (solution?.weights) throw new InputError("these guards have weights, and the explorer shows only whole guards");
  const isInside = (solution?.guards ?? []).map((guard) => plan.rooms.some((room) => room.contains(guard)));
  const guards = solution?.guards.filter((_, i) => isInside[i]);
  const headings = solution?.headings?.filter((_, i) => isInside[i]);
  const strays = isInside.filter((is) => !is).length;
  if (strays > 0) printNote(`left out the guards that are not on this floor: ${strays}`);
  const opening = openingOf(plan, { title, guards, witnesses, headings, problem: solution?.problem });
  return pageHtml(withInput(opening, input));
}

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

/** The explorer if the file makes a floor, and else the page in which to choose one. */
function pageOf(file: string, title: string, flags: Flags): string {
  if (flags.solution) {
    const { plan, solution, input } = loadSolved(file, flags.solution, flags);
    const frame = frameFor(plan.rooms, solution.problem ?? {});
    if (!frame) return explorerPage(plan, solution, title, flags, input);
    const moved = frame.inMetres(withPoints(plan.rooms, solution));
    return explorerPage({ ...frame.inMetres(plan), axes: "plane" }, moved, title, flags, { ...input, metres: true });
  }
  const { bytes, image, contents, options } = loadShapes(file, flags);
  const choose = (): string =>
    chooserHtml({
      title,
      path: file,
      file: base64(bytes),
      image: image && base64(image),
      flags: readOptionsOf(flags) as ChooserFlags,
    });
  if (!contents.shapes.some((shape) => pointsOf(shape).length > 1))
    throw new InputError(`${inputName(file)}: it holds no shape and no line`);
  if (flags.choose) return choose();
  try {
    const page = explorerPage(planOf(contents, options), undefined, title, flags, flags);
    if (contents.shapes.length > 1)
      printNote("if this is not the floor that you mean, choose it by looking: add --choose");
    return page;
  } catch (error) {
    // A lone broken polygon leaves nothing to choose.
    if (
      !(error instanceof InputError) ||
      (contents.shapes.length === 1 && !hasLines(contents.shapes[0]) && !contents.areRooms)
    )
      throw error;
    printNote(withoutChoices(error.message));
    printNote("so the page shows the drawing, for you to choose its floor");
    return choose();
  }
}

function explore(file: string, flags: Flags): void {
  const { out, title = basename(inputName(file)) } = flags;
  const page = pageOf(file, title, flags);
  if (out === "-") process.stdout.write(page);
  else save(out, page, flags.solution ? [file, flags.solution] : [file], EXPLORER_PAGE);
}

export function addExplorerCommands(program: Command): void {
  const command = program
    .command("explore")
    .description("write a page in which to edit a gallery, place guards and solve, offline")
    .argument("<file>", FILE_HELP)
    .requiredOption("-o, --out <file>", "the page to write, such as page.html; - is standard output")
    .option("--solution <file>", "start with these guards: a solution's JSON, or AGSol's .sol")
    .addOption(
      new Option("--choose", "show the whole drawing, to choose its floor (default: if it makes none)").conflicts(
        "solution",
      ),
    )
    .option("--title <text>", "the page's title (default: the file's name)");
  addInputFlags(addSolveFlags(command, ["witnesses"])).action(explore);
}
