import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ASSIGNMENTS, loadMaster } from "../../classroom/node/master.js";
import { STUB_LINES } from "../../classroom/node/student-copy.js";
import { writeWhole } from "../../io/node/files.js";
import { makeFolder } from "../../io/node/folders.js";

/** nbgrader knows no stub for TypeScript, and its 30 s for a cell are short for the trials of `strategy`. */
const SETTINGS = `c = get_config()

# For agplab's TypeScript notebooks.
c.ClearSolutions.code_stub = {
    "python": "# YOUR CODE HERE\\nraise NotImplementedError()",
    "typescript": ${JSON.stringify(STUB_LINES.join("\n"))},
}
c.Execute.timeout = 120
`;

/** Lays a course out as nbgrader expects it. No file is written over. */
export function prepareForNbgrader(folder: string, names: readonly string[]): void {
  const masters = (names.length > 0 ? names : ASSIGNMENTS).map(loadMaster);
  const config = join(folder, "nbgrader_config.py");
  const files: [string, string | Uint8Array][] = [
    [config, SETTINGS],
    ...masters.map(({ name, path }): [string, Uint8Array] => [
      join(folder, "source", name, `${name}.ipynb`),
      readFileSync(path),
    ]),
  ];
  for (const [path, content] of files) {
    if (existsSync(path)) {
      console.log(`Left as it was: ${path}`);
      continue;
    }
    makeFolder(dirname(path));
    writeWhole(path, content);
    console.log(`Wrote ${path}`);
  }
  if (!readFileSync(config, "utf8").includes("typescript"))
    console.log(`\nAdd these lines to ${config}:\n\n${SETTINGS}`);
  console.log(`\nNext, in that folder:\n\n  npx agplab kernel\n  nbgrader generate_assignment ${masters[0].name}`);
}
