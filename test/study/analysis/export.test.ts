import fc from "fast-check";
import { marked } from "marked";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { formatCsv, formatLatex, formatMarkdown, withIntervals } from "../../../src/study/analysis/index.js";
import { saveTable } from "../../../src/study/analysis/node/index.js";
import { readable } from "../../../src/study/analysis/number-style.js";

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
\sbox0{%
\begin{tabular}{lr}
\toprule
name & value \\
\midrule
{[}a{]}\_b \& 5\% \#1 \{\$\} & $-1.23 \cdot 10^{0}$ \\
{*}\textbackslash{}input\{x\}\textasciitilde{}\textasciicircum{}-{}-\textless{} & $1.50 \cdot 10^{-7}$ \\
two lines & -- \\
\bottomrule
\end{tabular}
\unskip}\ifdefined\resizebox\ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi
\usebox0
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

const cellsOf = (markdown) =>
  markdown
    .trim()
    .split("\n")
    .slice(2)
    .map((line) => line.split(/ *\| */).slice(1, -1));

test("a column has one number style, and loses no more than its last digit", () => {
  const column = (...values) => cellsOf(formatMarkdown(values.map((value) => ({ value })))).flat();
  expect(column(100, 96.667, 0)).toEqual(["100.0", "96.7", "0.0"]);
  expect(column(12.345, 0.0456, null, Infinity)).toEqual(["12.345", "0.046", "–", "∞"]);
  expect(column(0.5, 2e-7)).toEqual(["5.00e-1", "2.00e-7"]);
  expect(column(3, "any", 0.5)).toEqual(["3", "any", "0.500"]);
  const check = (values) => {
    const cells = column(...values);
    expect(new Set(cells.map((cell) => cell.replace(/^\d+|e.*/g, "").length)).size).toBe(1);
    for (const [i, cell] of cells.entries()) expect(Math.abs(cell - values[i])).toBeLessThanOrEqual(0.05 * values[i]);
  };
  fc.assert(fc.property(fc.array(fc.double({ min: 1e-9, max: 1e9, noNaN: true }), { minLength: 1 }), check), {
    seed: 1,
  });
});

const SPEEDUPS = [
  { class: "ortho", solver: "a", bound: null, speedup: 1.6612, low: 1.43, high: 1.9701 },
  { class: "ortho", solver: "b", bound: "at most", speedup: 1.6649, low: 0.9, high: 2 },
  { class: "spike", solver: "a", bound: null, speedup: 1, low: null, high: null },
  { class: "spike", solver: "b", bound: "at least", speedup: 0.8, low: 0.7, high: 0.95 },
];

test("intervals and bounds stay in their cells through a pivot, and those that print as the best are bold", () => {
  const table = withIntervals(SPEEDUPS).groupby("class").pivot("solver", "speedup");
  const best = { highest: ["a", "b"], by: "class" };
  expect(cellsOf(formatMarkdown(table, { best }))).toEqual([
    ["ortho", "**1.66** [1.43, 1.97]", "**≤ 1.66** [0.90, 2.00]"],
    ["spike", "**1.00**", "≥ 0.80 [0.70, 0.95]"],
  ]);
  const latex = formatLatex(table, { best: { lowest: "b" }, wide: true }).replace(/ +/g, " ");
  expect(latex).toMatch(/^\\begin\{table\*\}/);
  expect(latex).toContain(String.raw`spike & 1.00 & & \textbf{\boldmath$\ge$ 0.80} & {[}0.70, 0.95{]} \\`);
  expect(formatCsv(table)).toContain('"1.66 [1.43, 1.97]"');
  expect(withIntervals(SPEEDUPS).orderby("speedup").array("solver")).toEqual(["b", "a", "a", "b"]);
});

test("a contest or an interval that the table does not have is refused", () => {
  expect(() => formatLatex(SPEEDUPS, { best: { highest: "Speedup" } })).toThrow('no column "Speedup"');
  expect(() => formatLatex(SPEEDUPS, { best: { highest: "solver" } })).toThrow("does not hold numbers");
  expect(() => formatLatex(SPEEDUPS, { best: "speedup" })).toThrow("best must be such as");
  expect(() => withIntervals([{ speedup: 1 }])).toThrow("low and high");
});
