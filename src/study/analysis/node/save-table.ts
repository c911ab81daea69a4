import { extname } from "node:path";
import { save } from "../../../io/node/files.js";
import { TABLE_KINDS } from "../../../io/node/kinds.js";
import { textArgument } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import { checkOptions } from "../../../support/option-spec.js";
import { formatCsv } from "../export/csv.js";
import { formatLatex, type LatexOptions, TABLE_SPECS } from "../export/latex.js";
import { formatMarkdown } from "../export/markdown.js";
import type { Tabular } from "../table.js";

const WRITERS = new Map<string, (table: Tabular, options: LatexOptions) => string>([
  ["csv", formatCsv],
  ["md", formatMarkdown],
  ["tex", formatLatex],
]);

/**
 * Saves a table in the format that the path's ending names: `.csv`, `.md` or `.tex`.
 * @example
 * saveTable([{ solver: "mine", speedup: 1.5 }], "speedups.tex", { caption: "Speedups" });
 */
export function saveTable(table: Tabular, path: string, options: LatexOptions = {}): void {
  textArgument("the path", path);
  checkOptions(options, TABLE_SPECS);
  const ending = extname(path).slice(1).toLowerCase();
  const format = WRITERS.get(ending);
  if (!format) throw new InputError(`${path}: a table is saved as .csv, .md or .tex`);
  save(path, format(table, options), [], TABLE_KINDS[ending]);
}
