// Cells are to run in a page too. Here their runner is bundled for one, and runs where there is nothing of Node's.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { createContext, runInContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";

const ENTRY = `
  export { CellRunner } from "./src/notebook/cells/cell-runner.ts";
  export { publishDisplaysBy } from "./src/notebook/display.ts";
  export { show } from "./src/notebook/show.ts";
  export { Task } from "./src/study/modules/index.ts";`;

test("cells, helper files, show and Stop need no Node", async () => {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: process.cwd() },
    bundle: true,
    platform: "browser",
    globalName: "page",
    write: false,
    logLevel: "error",
  });
  const printed = [];
  const console = { log: (...values) => void printed.push(values.join(" ")) };
  const page = runInContext(
    `${outputFiles[0].text}; page`,
    createContext({ console, setTimeout, URL, crypto, TextEncoder, TextDecoder }),
  );
  page.publishDisplaysBy(({ data }) => printed.push(data["text/plain"]));
  const files = { "file:///book/step.ts": "export const step: number = 2;" };
  const modules = {
    find: (url) => (url in files ? url : undefined),
    read: (url) => files[url],
    resolve: (name) => `package:${name}`,
    isPackage: (url) => url.startsWith("package:"),
    importPackage: async () => page,
    typescript: () => createRequire(import.meta.url)("@tslab/typescript-for-tslab"),
  };
  const runner = new page.CellRunner({
    folder: "file:///book/",
    modules,
    shielded: (work) => work(),
    describe: String,
  });
  const first = `import { show } from "agplab"; import { step } from "./step"; let n = 0;
    const sleep = () => new Promise((resume) => setTimeout(resume));
    const fail = () => new Promise((_, reject) => setTimeout(reject));`;
  expect(await runner.run("cell 1", `${first} show([{ step }]);`)).toBeUndefined();

  // With no inspector, a loop that computes must ask, and one that waits must notice.
  let questions = 0;
  const computing = await runner.run(
    "cell 2",
    "for (;;) try { for (;;) n++; } catch {}",
    new page.Task(() => ++questions > 9),
  );
  expect(computing.traceback).toEqual(["The cell was stopped.", expect.stringContaining("at cell 2, line 1")]);
  for (const wait of ["await sleep()", "try { await fail(); } catch {}"]) {
    const waiting = runner.run("cell 3", `async function spin() { for (; ; n++) ${wait} } await spin();`);
    setTimeout(() => runner.stop(), 20);
    expect((await waiting).ename).toBe("Interrupted");
    await runner.run("cell 4", "const before = n; for (let i = 0; i < 9; i++) await sleep(); console.log(n - before);");
  }
  expect(printed).toEqual(["step\n   2", "0", "0"]);
});

test("importing agplab loads no compiler", () => {
  const code =
    'import("agplab").then(() => console.log(Object.keys(require.cache).filter((path) => /tslab|typescript/.test(path))))';
  expect(execFileSync(process.execPath, ["--input-type=commonjs", "-e", code], { encoding: "utf8" })).toBe("[]\n");
});
