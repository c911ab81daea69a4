// The snapshots list what users may rely on. A line may be added (`npm test -- test/promises --update`), and none may go.
import { readFileSync } from "node:fs";
import type { Argument, Command, Option } from "commander";
import { expect, test } from "vitest";
import { formatReference } from "../../docs/make/reference.mjs";
import { readSurface } from "../../docs/make/surface.mjs";
import { createProgram } from "../../src/cli/program.js";
import * as agplab from "../../src/index.js";

const surface = readSurface();
const exported = surface.filter(({ isExported }) => isExported);

test("the API is as promised", async () => {
  const lines = surface.flatMap(({ name, signature, members, isExported }) => [
    `${isExported ? "export " : ""}${signature}`,
    ...members.map((member) => `  ${name}.${member.signature}`).sort(),
  ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("../fixtures/promises/api.txt");
});

test("the commands and their flags are as promised", async () => {
  const values = ({ argChoices, defaultValue }: Argument | Option) =>
    (argChoices ? ` ${argChoices.toSorted().join("|")}` : "") +
    (defaultValue === undefined ? "" : ` = ${defaultValue}`);
  const linesOf = (command: Command) => [
    `agplab ${command.name()} ${command.usage()}`,
    ...command.options.map((flag) => `  ${flag.flags}${flag.mandatory ? " required" : ""}${values(flag)}`).sort(),
  ];
  const lines = createProgram().commands.flatMap(linesOf);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("../fixtures/promises/command.txt");
});

test("what can be imported is what is declared", () => {
  const declared = exported.filter(({ isType }) => !isType).map(({ name }) => name);
  expect(Object.keys(agplab).sort()).toEqual(declared.sort());
});

test("every export has a comment and an example", () => {
  const bare = exported.filter(({ comment, examples }) => comment === "" || examples.length === 0);
  expect(bare.map(({ name }) => name)).toEqual([]);
});

test("docs/api.md says what the comments say", () => {
  const isFresh = readFileSync(new URL("../../docs/api.md", import.meta.url), "utf8") === formatReference(surface);
  expect(isFresh, "docs/api.md is stale: run `npm run docs`").toBe(true);
});
