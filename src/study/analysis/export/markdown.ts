import { checkOptions } from "../../../support/option-spec.js";
import { aligned, textTable } from "../cell-text.js";
import type { Tabular } from "../table.js";
import { originOf } from "../versions.js";
import { TABLE_SPECS } from "./latex.js";

function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
    .replace(/[\\`*_[\]|~$]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;");
}

/**
 * A table in Markdown. Numbers that are not whole get `digits` significant digits, 3 unless given.
 * @example
 * formatMarkdown([{ solver: "a|b", speedup: 1.2345 }], { digits: 2 }); // its last line: | a\|b   |     1.2 |
 */
export function formatMarkdown(table: Tabular, options: { readonly digits?: number } = {}): string {
  checkOptions(options, TABLE_SPECS);
  const text = textTable(table, options.digits);
  const [heading, ...rows] = aligned(text, escaped);
  const rule = heading.map(({ length }, i) => (text.isNumeric[i] ? ":".padStart(length, "-") : "-".repeat(length)));
  const lines = [heading, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  const origin = originOf(table);
  return origin ? `${lines}\n${escaped(origin)}\n` : lines;
}
