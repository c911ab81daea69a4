import fc from "fast-check";
import { marked } from "marked";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { readable } from "../../../src/study/analysis/cell-text.js";
import { formatCsv, formatLatex, formatMarkdown } from "../../../src/study/analysis/index.js";
import { saveTable } from "../../../src/study/analysis/node/index.js";

const awkward = fc.string({ unit: fc.constantFrom(...'ab1 ,;"\\|*_`[]<>&$%#{}~^=+-@!()'), minLength: 1 });

test("CSV reads back as it was, but for the apostrophe before a formula", () => {
  const check = (text, value) => {
    const [, [back, number]] = Papa.parse(formatCsv([{ text: `${text}\nx`, value }]), { delimiter: "," }).data;
    expect(back).toBe(`${/^\s*[=+\-@]/.test(text) ? "'" : ""}${text}\nx`);
    expect(Number(number) === value).toBe(true);
  };
  fc.assert(fc.property(awkward, fc.double({ noNaN: true }), check), { seed: 1 });
});

test("Markdown renders each cell as its own text", () => {
  const entities = { amp: "&", lt: "<", gt: ">", quot: '"' };
  const check = (text) => {
    const cells = [...marked.parse(formatMarkdown([{ a: text, b: "end" }])).matchAll(/<td>([^<]*)<\/td>/g)];
    expect(cells.map(([, html]) => html.replace(/&(\w+);/g, (_, name) => entities[name]))).toEqual([
      text.trim(),
      "end",
    ]);
  };
  fc.assert(fc.property(awkward, check), { seed: 1, numRuns: 300 });
});

test("LaTeX has booktabs' rules, and no live special character", () => {
  const rows = [
    { name: "[a]_b & 5% #1 {$}", value: -1.2345 },
    { name: "*\\input{x}~^--<", value: 1.5e-7 },
    { name: "two\nlines", value: null },
  ];
  expect(formatLatex(rows, { caption: "50% & more", label: "tab:a" }).replace(/ +/g, " ")).toBe(
    String.raw`\begin{table}
\centering
\caption{50\% \& more}
\label{tab:a}
\begin{tabular}{lr}
\toprule
name & value \\
\midrule
{[}a{]}\_b \& 5\% \#1 \{\$\} & $-1.23$ \\
{*}\textbackslash{}input\{x\}\textasciitilde{}\textasciicircum{}-{}-\textless{} & $1.50 \cdot 10^{-7}$ \\
two lines & -- \\
\bottomrule
\end{tabular}
\end{table}
`,
  );
  expect(() => formatLatex(rows, { label: "a}\\b" })).toThrow(/label/);
  expect(() => saveTable(rows, "table.xlsx")).toThrow(/\.csv, \.md or \.tex/);
});

test("numbers keep three digits, and all their whole ones", () => {
  const values = [12, 96.666, 0.012345, 1234.56, 99.96, 1.2];
  expect(values.map((value) => readable(value))).toEqual(["12", "96.7", "0.0123", "1235", "100", "1.20"]);
});

test("a caption holds Greek letters, and mathematics on request", () => {
  const captionOf = (caption, math?) => /\\caption\{(.*)\}/.exec(formatLatex([{ a: 1 }], { caption, math }))[1];
  expect(captionOf("α ≤ 2, Kröller, $x$")).toBe(String.raw`$\alpha$ $\le$ 2, Kr\"{o}ller, \$x\$`);
  expect(captionOf(String.raw`5% of $n^2 \log α$ for \$1`, true)).toBe(String.raw`5\% of $n^2 \log \alpha $ for \$1`);
  expect(formatLatex([{ $n_1$: "$a$" }], { math: true })).toMatch(/\$n_1\$ \\\\[\s\S]*\\\$a\\\$/);
  expect(() => captionOf("$n", true)).toThrow("no closing $");
  expect(() => captionOf(7)).toThrow("caption must be text");
});
