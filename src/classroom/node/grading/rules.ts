import type { Cell, Notebook } from "../../../notebook/ipynb.js";
import { compile, Scope } from "../../../study/modules/index.js";
import { loadTypeScript } from "../../../study/modules/node/typescript.js";
import { CompileError } from "../../../study/modules/places.js";
import type { Rules } from "../../grading/examiner.js";
import { forbiddenBy, type Role, roleOf } from "../../nbgrader.js";
import { NOBODY, withStudent } from "../../student.js";

const ANY_DECLARATION = "let|var|const|class|function\\*?|async function\\*?";

/** The declarations that a master leaves to its students. */
const OPEN: Partial<Record<Role, string>> = { answer: ANY_DECLARATION, free: ANY_DECLARATION, locked: "let|var" };

function openNamesIn(cell: Cell): string[] {
  const keywords = OPEN[roleOf(cell)];
  if (!keywords || cell.cell_type !== "code") return [];
  const declarations = cell.source.matchAll(new RegExp(`^(?:${keywords}) +([\\w$]+|[{[][^=]*)`, "gm"));
  return [...declarations].flatMap(([, names]) => names.match(/[\w$]+/g) ?? []);
}

function ownNamesIn(cell: Cell): readonly string[] {
  if (cell.cell_type !== "code" || !["locked", "check"].includes(roleOf(cell))) return [];
  const source = { name: "master", text: withStudent(cell.source, NOBODY), typescript: loadTypeScript(), isCell: true };
  try {
    return compile(source, new Scope()).declared;
  } catch (error) {
    // Such a cell fails when it is run, and the feedback says why.
    if (error instanceof CompileError) return [];
    throw error;
  }
}

export function rulesOf(master: Notebook, liberties: Rules["liberties"]): Rules {
  const restricted = new Set([master, ...master.cells].flatMap(forbiddenBy));
  const open = master.cells.flatMap(openNamesIn);
  const owned = master.cells.flatMap(ownNamesIn).filter((name) => !open.includes(name));
  return { open, owned, restricted: [...restricted], liberties };
}
