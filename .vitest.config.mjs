import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const root = import.meta.dirname.replaceAll("\\", "/");
const files = readdirSync(`${root}/test`, { recursive: true })
  .map((path) => `test/${path.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".test.ts"));

/** These need Chromium, Jupyter or Slurm, or start many processes. `npm run test:system` runs just those. */
const isSystemTest = (path) => path.endsWith(".system.test.ts");
const replacesModule = (path) => readFileSync(`${root}/${path}`, "utf8").includes("vi.mock(");

// A test that imports from src is given the build. Node loads that by itself, as it does for users and for workers.
const onTheBuild = {
  alias: [{ find: /^(?:\.\.\/)+src\/(.*\.js)$/, replacement: `${root}/dist/$1` }],
  server: { deps: { external: [/\/dist\//] } },
};

// A limit on a test's time only ends one that hangs. It is far above what a slow, busy machine needs.
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

const systemTests = { ...patience, ...onTheBuild, include: files.filter(isSystemTest), fileParallelism: false };

const unitFiles = files.filter((path) => !isSystemTest(path));
const unitTests = {
  // Vitest leaves one core free, which on a machine with two doubles the time.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  projects: [
    // Files share a process, so the library is loaded and compiled once. A test must put back what it changes.
    {
      ...onTheBuild,
      name: "build",
      include: unitFiles.filter((path) => !replacesModule(path)),
      isolate: false,
      unstubEnvs: true,
      unstubGlobals: true,
    },
    // Vitest can only replace a module if it loads the source itself.
    { name: "source", include: unitFiles.filter(replacesModule) },
  ].map((project) => ({ test: { ...patience, ...project } })),
};

export default defineConfig(({ mode }) => ({ test: mode === "system" ? systemTests : unitTests }));
