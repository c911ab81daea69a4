// A hand-in runs in a worker of a browser that is started for it alone. A worker has no files. Three things each keep it
// from the network: the page's policy, a context that is offline, and a browser that can look up no address.
import { readFileSync } from "node:fs";
import type { Browser } from "playwright-core";
import { KERNEL_SCRIPT } from "../../../notebook/node/page-kernel.js";
import { chromiumPath } from "../../../study/plots/node/chromium.js";
import { InputError } from "../../../support/input-error.js";
import type { Reply } from "../../grading/examiner.js";
import { HEAP_FLAG, watchMemory } from "./memory.js";
import type { Message, Sandbox } from "./sandbox.js";

const POLICY = "default-src 'none'; worker-src blob:; script-src 'unsafe-eval'";
const FLAGS = ["--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server", `--js-flags=${HEAP_FLAG}`];

async function launch(): Promise<Browser> {
  const executablePath = chromiumPath("grading");
  const { chromium } = await import("playwright-core");
  // Chromium does not start its own sandbox for root.
  const chromiumSandbox = process.getuid?.() !== 0;
  try {
    return await chromium.launch({ executablePath, chromiumSandbox, args: FLAGS, handleSIGINT: false });
  } catch (error) {
    const said = (error as Error).message.slice(0, 1500);
    throw new InputError(`grading needs a browser with its sandbox, and ${executablePath} did not start: ${said}`);
  }
}

/** Throws, and says what to install, if there is no browser that starts. */
export async function checkBrowser(): Promise<void> {
  await (await launch()).close();
}

/** Runs in the page. The worker answers through a port, which the hand-in's code cannot reach. */
function startWorker(script: string): (message: Message) => Promise<Reply | undefined> {
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ purpose: "grading" }, [port2]);
  return (message) =>
    new Promise((resolve) => {
      worker.onerror = (event) => resolve({ traceback: event.message });
      port1.onmessage = ({ data }) => resolve(data);
      port1.postMessage(message);
    });
}

export async function openBrowserSandbox(): Promise<Sandbox> {
  const browser = await launch();
  try {
    const context = await browser.newContext({ offline: true, acceptDownloads: false, serviceWorkers: "block" });
    const page = await context.newPage();
    await page.setContent(`<meta http-equiv="Content-Security-Policy" content="${POLICY}">`, { timeout: 0 });
    const worker = await page.evaluateHandle(startWorker, readFileSync(KERNEL_SCRIPT, "utf8"));
    const session = await browser.newBrowserCDPSession();
    const renderers = async (): Promise<{ id: number; cpuTime: number }[]> => {
      const { processInfo } = await session.send("SystemInfo.getProcessInfo").catch(() => ({ processInfo: [] }));
      return processInfo.filter(({ type }) => type === "renderer");
    };
    const processIds = (await renderers()).map(({ id }) => id);
    void watchMemory(
      processIds,
      () => browser.isConnected(),
      () => browser.close(),
    );
    return {
      ask: (message) => worker.evaluate((ask, given) => ask(given), message).catch(() => undefined),
      cpuSeconds: async () => (await renderers()).reduce((sum, { cpuTime }) => sum + cpuTime, 0),
      close: () => browser.close(),
    };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
