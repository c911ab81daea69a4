// Loads a store of many runs into a table, beside just reading its files: npm run -s bench -- store [RUNS]
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { experiment, loadRuns, runTable } from "../dist/index.js";
import { hashOf } from "../dist/study/experiments/keys.js";

function timed(work) {
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  const result = work();
  const { user, system } = process.cpuUsage(cpuStart);
  return { result, seconds: (performance.now() - start) / 1000, cpuSeconds: (user + system) / 1e6 };
}

const count = Number(process.argv[2] ?? 10_000);
const store = mkdtempSync(join(tmpdir(), "agplab-bench-"));
const inRuns = (name) => join(store, "runs", name);
try {
  // Six real runs, and copies of their records under other names and keys.
  await experiment({ instances: { sizes: [200] }, store, warmUp: 0, workers: 1 });
  const records = readdirSync(inRuns("")).map((name) => JSON.parse(readFileSync(inRuns(name), "utf8")));
  for (let i = records.length; i < count; i++) {
    const record = records[i % records.length];
    const keys = { ...record.keys, run: hashOf(`run ${i}`), instance: hashOf(`instance ${i}`) };
    writeFileSync(
      inRuns(`${keys.run}.json`),
      JSON.stringify({ ...record, instance: `${record.class}-200-${i}`, keys }),
    );
  }
  const { result: table, ...load } = timed(() => runTable(loadRuns(store)));
  const baseline = timed(() => readdirSync(inRuns("")).map((name) => JSON.parse(readFileSync(inRuns(name), "utf8"))));
  console.log(
    JSON.stringify({ runs: table.numRows(), ...load, ratioToParsing: load.cpuSeconds / baseline.cpuSeconds }),
  );
} finally {
  rmSync(store, { recursive: true, force: true });
}
