import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { Budget } from "../../src/support/budget.js";
import { Interrupted, interruptible, StopFlag, watchStopFlag } from "../../src/support/interrupt.js";
import { scratch, until } from "../study/experiments/support.js";

const url = (path) => JSON.stringify(pathToFileURL(resolve("dist", path)).href);

/** Runs work as a command does, and waits until it has printed "busy". The work never lets the event loop run. */
async function busyWith(work: string, stopping = {}) {
  const script = join(scratch(), "work.mjs");
  writeFileSync(
    script,
    `import { generate, solve, darkRegions } from ${url("index.js")};
    import { stoppableByCtrlC } from ${url("cli/ctrl-c.js")};
    import { Budget } from ${url("support/budget.js")};
    import { interruptible } from ${url("support/interrupt.js")};
    const spin = () => { for (const start = performance.now(); performance.now() - start < 100; ); };
    const busy = () => console.log("busy");
    await stoppableByCtrlC(async () => { ${work} }, ${JSON.stringify(stopping)});`,
  );
  const child = spawn(process.execPath, [script], { stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  let printed = "";
  child.stdout.on("data", (text) => {
    printed += text;
  });
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, printed }));
  await until(() => printed.includes("busy"));
  return { press: () => child.kill("SIGINT"), ended };
}

// The echo may come while the first signal is being handled, so the gaps span that moment.
test.each([0, 1, 2, 4, 8, 60])(
  "Ctrl-C is heard in synchronous work, and an echo after %i ms is no second press",
  async (gap) => {
    const { press, ended } = await busyWith(`await interruptible(undefined, async (signal) => {
    const budget = new Budget(Infinity, signal);
    for (busy(); !budget.expired; );
    spin();
    console.log("aborted:", signal.aborted);
  });`);
    press();
    await setTimeout(gap);
    press();
    expect(await ended).toMatchObject({ status: 0, printed: "busy\naborted: true\n" });
  },
);

test("a solve that is stopped before it ever yields still covers", async () => {
  const { press, ended } = await busyWith(`const gallery = generate("simple-simple", { vertices: 300, seed: 1 });
    const witnesses = () => { busy(); for (const budget = new Budget(Infinity, stopped); !budget.expired; ); return gallery.vertices; };
    let stopped;
    const solution = await interruptible(undefined, (signal) => { stopped = signal; return solve(gallery, { witnesses }); });
    console.log(solution.ended, darkRegions(gallery, solution.guards).length);`);
  press();
  expect(await ended).toMatchObject({ status: 0, printed: "busy\ninterrupted 0\n" });
});

test.each([true, false])("a press in a solve's very first moment is heard (atOnce: %s)", async (atOnce) => {
  const { ended } = await busyWith(
    `busy();
    const solution = await interruptible(undefined, (signal) => {
      process.kill(process.pid, "SIGINT");
      return solve(generate("ortho-ortho", { vertices: 1000, seed: 1 }), { signal });
    });
    console.log(solution.ended);`,
    { atOnce },
  );
  expect(await ended).toMatchObject({ status: 0, printed: "busy\ninterrupted\n" });
});

test.each([
  ["looks at no budget", "busy(); for (;;);", { signal: "SIGINT" }],
  ["waits", "busy(); await new Promise(() => setInterval(() => {}, 1000));", {}],
])("a second Ctrl-C ends work that %s", async (_, work, how) => {
  const { press, ended } = await busyWith(work);
  press();
  const again = setInterval(press, 700);
  const end = await ended.finally(() => clearInterval(again));
  expect(end).toMatchObject(how);
  // A shell reports both as 130.
  expect(end.status ?? end.signal).toBeOneOf([130, "SIGINT"]);
});

test("after a stop, running work may begin its parts, and new work is refused", async () => {
  const flag = new StopFlag();
  watchStopFlag(flag);
  onTestFinished(() => watchStopFlag(undefined));
  const partWasAborted = await interruptible(undefined, () => {
    flag.isRaised = true;
    return interruptible(undefined, async (signal) => signal.aborted);
  });
  expect(partWasAborted).toBe(true);
  expect(new Budget().expired).toBe(false);
  await expect(interruptible(undefined, async () => 1)).rejects.toThrow(Interrupted);
  flag.isRaised = false;
  expect(await interruptible(undefined, async (signal) => signal.aborted)).toBe(false);
});
