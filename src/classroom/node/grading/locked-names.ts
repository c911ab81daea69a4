import type { Notebook } from "../../../notebook/ipynb.js";
import { roleOf } from "../../nbgrader.js";
import type { GradingKernel } from "./grading-kernel.js";

/** The names that a master leaves to its students: any `let` or `var`, and what its answers and free cells declare. */
function openNames({ cells }: Notebook): Set<string> {
  const declarations = cells.flatMap((cell) => {
    const isOpen = roleOf(cell) === "answer" || roleOf(cell) === "free";
    const keyword = isOpen ? "let|var|const|class|function\\*?|async function\\*?" : "let|var";
    const pattern = new RegExp(`^(?:${keyword}) +([\\w$]+|[{[][^=]*)`, "gm");
    return cell.cell_type === "code" ? [...cell.source.matchAll(pattern)].map((match) => match[1]) : [];
  });
  return new Set(declarations.flatMap((names) => names.match(/[\w$]+/g) ?? []));
}

/**
 * Keeps the imports, constants and functions of locked cells as the master made them. All cells share one scope, so a
 * student's cell can replace `check` or `gallery`. Running the locked cell again brings back its value and its type.
 */
export class LockedNames {
  /** The names that had to be brought back. */
  readonly restored: Set<string> = new Set();
  private readonly kernel: GradingKernel;
  private readonly open: ReadonlySet<string>;
  private readonly cells: string[] = [];
  /** For each name, its place in `cells`. */
  private readonly owners: Map<string, number> = new Map();

  constructor(kernel: GradingKernel, master: Notebook) {
    this.kernel = kernel;
    this.open = openNames(master);
  }

  async afterLockedCell(code: string): Promise<void> {
    const place = this.cells.push(code) - 1;
    for (const name of (await this.kernel.changedNames()) ?? []) {
      if (!this.open.has(name)) this.owners.set(name, place);
    }
  }

  async afterStudentCells(): Promise<void> {
    const changed = (await this.kernel.changedNames()) ?? [];
    const stale = new Set(changed.map((name) => this.owners.get(name)));
    for (const name of changed) if (this.owners.has(name)) this.restored.add(name);
    for (const [place, code] of this.cells.entries()) {
      if (!stale.has(place)) continue;
      await this.kernel.run(code);
      // It may have undone what a later locked cell had defined anew.
      for (const name of (await this.kernel.changedNames()) ?? []) stale.add(this.owners.get(name));
    }
  }

  /** A check may declare a locked name anew, which then stays as the check left it. */
  async afterCheck(): Promise<void> {
    for (const name of (await this.kernel.changedNames()) ?? []) this.owners.delete(name);
  }
}
