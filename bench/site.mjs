// A solve in a site's kernel, in Chromium, beside the same solve in Node, taking turns:
//   npm run -s bench -- site [VERTICES] [TURNS]
// Each solve is the first of a new worker or process. Each figure is the median over the turns.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { geometricMean, median } from "simple-statistics";
import { KERNEL_SCRIPT } from "../dist/notebook/node/page-kernel.js";
import { launchChromium } from "../dist/study/plots/node/chromium.js";

const [vertices = 1000, turns = 3] = process.argv.slice(2).map(Number);
const CLASSES = ["simple", "ortho", "simple-simple", "ortho-ortho", "von-koch", "spike"];

const prepare = (name, from) =>
  `import { generate, solve } from "${from}"; const gallery = generate("${name}", { vertices: ${vertices}, seed: 1 });`;
const SOLVE = `
  const start = performance.now();
  const { work } = await solve(gallery, { threads: 1, workLimit: 2e10 });
  const measured = { work, seconds: (performance.now() - start) / 1000 };`;

function inNode(name) {
  const code = `${prepare(name, new URL("../dist/index.js", import.meta.url))}
    const before = process.cpuUsage();
    ${SOLVE}
    const { user, system } = process.cpuUsage(before);
    console.log(JSON.stringify({ ...measured, cpuSeconds: (user + system) / 1e6 }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "--eval", code]));
}

/** Runs in the page. Returns a function that runs a cell, and gives what that has printed. */
function startKernel(script) {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  worker.postMessage({ purpose: "site", folder: "", served: "about:" }, [port2]);
  return (code) =>
    new Promise((resolve, reject) => {
      let printed = "";
      port1.onmessage = ({ data: { kind, content } }) => {
        if (kind === "stream") printed += content.text;
        if (kind === "error") reject(new Error(content.traceback.join("\n")));
        if (kind === "reply") resolve(printed);
      };
      const stopUrl = URL.createObjectURL(new Blob(["go on"]));
      port1.postMessage({ kind: "execute", code, count: 1, stopUrl, files: new Map() });
    });
}

const browser = await launchChromium();
const session = await browser.newBrowserCDPSession();

async function pagesCpuSeconds() {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return processInfo.filter(({ type }) => type === "renderer").reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

async function inPage(name) {
  const page = await browser.newPage();
  const kernel = await page.evaluateHandle(startKernel, readFileSync(KERNEL_SCRIPT, "utf8"));
  const run = (code) => kernel.evaluate((runCell, cell) => runCell(cell), code);
  await run(`${prepare(name, "agplab")} async function timed() { ${SOLVE} return measured; }`);
  const before = await pagesCpuSeconds();
  const measured = JSON.parse(await run("console.log(JSON.stringify(await timed()));"));
  const cpuSeconds = (await pagesCpuSeconds()) - before;
  await page.close();
  return { ...measured, cpuSeconds };
}

console.log("| class | Node, s | page, s | ratio | ratio in processor time |\n| --- | --- | --- | --- | --- |");
const ratios = [];
for (const name of CLASSES) {
  const [node, page] = [[], []];
  for (let turn = 0; turn < turns; turn++) {
    node.push(inNode(name));
    page.push(await inPage(name));
  }
  if (new Set([...node, ...page].map(({ work }) => work)).size > 1) throw new Error(`the work differs on ${name}`);
  const medians = (measure) => [node, page].map((all) => median(all.map((one) => one[measure])));
  const [nodeSeconds, pageSeconds] = medians("seconds");
  const [nodeCpu, pageCpu] = medians("cpuSeconds");
  ratios.push(pageSeconds / nodeSeconds);
  const figures = [nodeSeconds, pageSeconds, pageSeconds / nodeSeconds, pageCpu / nodeCpu];
  console.log(`| ${name} | ${figures.map((figure) => figure.toFixed(2)).join(" | ")} |`);
}
await browser.close();
const [mean, most] = [geometricMean(ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2));
console.log(`\nThe page takes ${mean} times Node's time on the log-average, and at most ${most} times.`);
