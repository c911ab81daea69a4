import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratch } from "../study/experiments/support.js";
import { agplab, packInto, projectWith, run } from "./installation.js";

const sources = {
  "npm pack": packInto,
  // npm clones the last commit, which has no build, so this also tries the script `prepare`.
  "a git URL": () => `git+${pathToFileURL(process.cwd())}`,
};

test.each(Object.keys(sources))("installed from %s, the command and the library work", (source) => {
  const root = scratch();
  const project = join(root, "my project");
  projectWith(project, sources[source](root));

  // Chvátal's comb needs a guard for each tooth.
  writeFileSync(
    join(project, "study.mjs"),
    `import { comb, experiment, saveGallery } from "agplab";
    saveGallery("comb.pol", comb(4));
    const [run] = await experiment({ instances: comb(7), solvers: { highs: { setCover: "highs" } }, warmUp: 0 });
    console.log(run.status + " " + run.upperBound);`,
  );
  expect(run(project, process.execPath, "study.mjs")).toBe("optimal 7\n");

  const solution = agplab(project, "solve", "comb.pol", "--json");
  expect(JSON.parse(solution)).toMatchObject({ status: "optimal", upperBound: 4 });
  writeFileSync(join(project, "comb.json"), solution);
  expect(() => agplab(project, "verify", "comb.pol", "comb.json")).not.toThrow();
  expect(agplab(project, "status", "node_modules/agplab/data/point-guards.json")).toMatch(/(\d+) of \1 runs are done/);
});
