import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../src/cli/program.js";
import { PAGES, ROOT, tokensOf } from "./pages.js";

const linksOf = (page) =>
  tokensOf(page).flatMap(({ type, href }) => (["link", "image"].includes(type) && !/^\w+:/.test(href) ? [href] : []));

const anchorsOf = (page) =>
  tokensOf(page)
    .filter(({ type }) => type === "heading")
    .map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const own = anchorsOf(page);
  const broken = linksOf(page).filter((link) => {
    const [file, anchor] = link.split("#");
    if (file === "") return !own.includes(anchor);
    const target = join(dirname(page), file);
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the README links every page", () => {
  expect(linksOf("README.md")).toEqual(expect.arrayContaining(PAGES.filter((page) => page !== "README.md")));
});

test.each(PAGES)("the commands and flags in %s exist", (page) => {
  const { commands } = createProgram();
  const code = tokensOf(page).filter(({ type, lang }) => type === "codespan" || (type === "code" && lang !== "ts"));
  const uses = code.flatMap(({ text }) => [...text.matchAll(/(?:^|npx |[|&;] )agplab ([a-z]+)([^|&;#\n]*)/gm)]);
  const wrong = uses.filter(([, name, rest]) => {
    const command = commands.find((known) => known.name() === name);
    const flags = ["--help", ...(command?.options.map(({ long }) => long) ?? [])];
    // `lab` passes its flags on to Jupyter.
    return !command || (name !== "lab" && rest.match(/--[a-z-]+/g)?.some((flag) => !flags.includes(flag)));
  });
  expect(wrong.map(([use]) => use)).toEqual([]);
});
