import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatLatex } from "../../../src/study/analysis/index.js";
import { scratch } from "../experiments/support.js";

test("no character in a caption, a formula or a cell stops pdflatex", () => {
  const starts = Array.from({ length: 0x2800 / 128 }, (_, i) => 128 * i);
  const blocks = starts.map((start) => String.fromCodePoint(...Array.from({ length: 128 }, (_, i) => start + i)));
  const tables = [...blocks, "画廊 🙂"].flatMap((text, i) => [
    formatLatex([{ [text]: text }], { caption: text }),
    formatLatex([{ $n_1$: 1 }], { caption: `$x^2 \\log n ${i > 0 ? text : "%"}$`, math: true }),
  ]);
  const cwd = scratch();
  const body = tables.join("\\clearpage\n");
  const preamble = "\\documentclass{article}\\usepackage{booktabs}";
  writeFileSync(join(cwd, "a.tex"), `${preamble}\\begin{document}\n${body}\\end{document}\n`);
  const { status, stdout } = spawnSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "a"], { cwd });
  expect(status, String(stdout).slice(-1000)).toBe(0);
});
