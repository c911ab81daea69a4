import type { Cell, Notebook } from "../../../notebook/ipynb.js";
import type { Rules } from "../../grading/examiner.js";
import { forbiddenBy, type Role, roleOf } from "../../nbgrader.js";

const ANY_DECLARATION = "let|var|const|class|function\\*?|async function\\*?";

/** The declarations that a master leaves to its students. */
const OPEN: Partial<Record<Role, string>> = { answer: ANY_DECLARATION, free: ANY_DECLARATION, locked: "let|var" };

function openNamesIn(cell: Cell): string[] {
  const keywords = OPEN[roleOf(cell)];
  if (!keywords || cell.cell_type !== "code") return [];
  const declarations = cell.source.matchAll(new RegExp(`^(?:${keywords}) +([\\w$]+|[{[][^=]*)`, "gm"));
  return [...declarations].flatMap(([, names]) => names.match(/[\w$]+/g) ?? []);
}

export function rulesOf(master: Notebook, liberties: Rules["liberties"]): Rules {
  const restricted = new Set([master, ...master.cells].flatMap(forbiddenBy));
  return { open: master.cells.flatMap(openNamesIn), restricted: [...restricted], liberties };
}
