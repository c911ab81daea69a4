import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Kernel } from "../../../src/notebook/node/kernel.js";
import { textOf } from "../../notebook/support.js";
import { scratch } from "./support.js";

async function notebook() {
  const cwd = scratch();
  const kernel = await Kernel.start({ cwd });
  onTestFinished(() => kernel.close());
  const cell = async (code: string, onOutput?: (outputs) => void) => {
    const { status, outputs } = await kernel.execute(code, { onOutput });
    const text = outputs.map((output) => (output as { text?: string }).text ?? "").join("");
    expect(status, text).toBe("ok");
    return text.trim();
  };
  return { kernel, cell, cwd };
}

test("a strategy from a cell brings its helpers, values and imports, and an edit reruns just its runs", async () => {
  const { cell } = await notebook();
  await cell(`import { chwaPoints, type Edge, experiment, midpoint, type Polygon } from "agplab";
    import * as agp from "agplab";
    import * as ss from "simple-statistics";
    import { median } from "simple-statistics";
    let factor = 1;
    const unrelated = Promise.resolve(1);
    class Picker { pick(edge: Edge) { return midpoint(edge); } }`);
  await cell("function isLong(edge: Edge, typical: number) { return edge.length > factor * typical; }");
  await cell(`class Quarter extends Picker { pick(edge: Edge) { return agp.midpoint({ from: edge.from, to: super.pick(edge) }); } }
    const picker = new Quarter();
    const mine = (gallery: Polygon) => {
      const lengths = gallery.edges.map((edge) => edge.length);
      const typical = ss.max([median(lengths), ss.mean(lengths)]);
      return gallery.edges.filter((edge) => isLong(edge, typical)).map((edge) => picker.pick(edge));
    };`);
  const study = `const gallery = agp.generate("simple", { vertices: 60 });
    let reused = 0;
    const solvers = { chwa: { witnesses: chwaPoints }, mine: { witnesses: mine } };
    const runs = await experiment({ instances: gallery, solvers, warmUp: 0, workers: 1, onProgress: (p) => { reused = p.reused; } });
    const here = await agp.solve(gallery, { witnesses: mine });
    console.log(reused, runs[1].error ?? agp.solutionOf(runs[1]).witnesses.join() === here.witnesses.join());`;
  expect(await cell(study)).toBe("0 true");
  await cell("const unrelated = 2;");
  expect(await cell(study)).toBe("2 true");
  await cell("factor = 1.5;");
  expect(await cell(study)).toBe("1 true");
  await cell("function isLong(edge: Edge, typical: number) { return edge.length < factor * typical; }");
  expect(await cell(study)).toBe("1 true");
});

test("an interrupt returns the finished runs, and stores no other", async () => {
  const { kernel, cell } = await notebook();
  let isSent = false;
  const interrupt = (outputs) => {
    if (isSent || !outputs.some((output) => output.text?.includes("begun"))) return;
    isSent = true;
    kernel.interrupt();
  };
  const code = `import * as agp from "agplab";
    const endless = () => { console.log("begun"); return new Promise<agp.Solution>(() => {}); };
    const instances = agp.generate("ortho", { vertices: 20 });
    const runs = await agp.experiment({ instances, solvers: { plain: {}, endless }, warmUp: 0, workers: 1, store: "runs" });
    console.log(runs.length, agp.loadRuns("runs").length);`;
  expect(await cell(code, interrupt)).toBe("begun\n1 1");
});

test("an error in a strategy names the cell and the line, or the file", async () => {
  const { kernel, cell, cwd } = await notebook();
  writeFileSync(
    join(cwd, "pick.ts"),
    "type Any = any;\n\nexport function pick(list: Any) {\n  return list.none.first;\n}",
  );
  await cell('import { comb, experiment, type Polygon } from "agplab"; import { pick } from "./pick";');
  await cell(
    "// Mine.\n\nfunction mine(gallery: Polygon) {\n  interface Gone {}\n\n  return [pick(gallery.vertices)];\n}",
  );
  const result = await kernel.execute(
    "void (await experiment({ instances: comb(2), solvers: { mine: { witnesses: mine } }, warmUp: 0 }))",
  );
  expect(textOf(result)).toMatch(
    /TypeError.*\n +at pick.ts, line 4, in pick: return list.none.first;\n +at cell 2, line 6, in mine: return \[pick\(/,
  );
});

test("a helper's changing variable is one variable in a worker too, however it is imported", async () => {
  const { cell, cwd } = await notebook();
  writeFileSync(join(cwd, "count.ts"), "export let live = 0; export function bump() { live++; }");
  const code = `import { comb, experiment, recordNumber } from "agplab";
    import * as count from "./count";
    import { bump, live } from "./count";
    const witnesses = (gallery) => (bump(), recordNumber("sum", 10 * live + count.live), gallery.vertices);
    const [run] = await experiment({ instances: comb(2), solvers: { mine: { witnesses } }, warmUp: 0 });
    console.log(run.numbers);`;
  expect(await cell(code)).toBe("{ sum: 11 }");
});
