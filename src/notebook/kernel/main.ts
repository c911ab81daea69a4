// The kernel's process, which Jupyter starts as `node main.js CONNECTION_FILE`. This thread compiles and runs the cells.
import { StringDecoder } from "node:string_decoder";
import { MessageChannel, Worker } from "node:worker_threads";
import { setProgressDisplay } from "../../experiments/progress.js";
import { heedStopFlag, Interrupted, StopFlag, watchStopFlag } from "../../support/interrupt.js";
import { publishDisplaysBy } from "../display.js";
import { Session } from "../node/cells/session.js";
import { listenForCtrlC } from "../node/ctrl-c/listen.js";
import { Link, type Order, type Report, type ServerData } from "../node/link.js";
import { isInBrowser } from "../node/spec.js";
import type { Content } from "../node/wire.js";
import { progressBar } from "../progress-bar.js";

const flag = new StopFlag();
const link = new Link();
watchStopFlag(flag);

// Most viewers send Stop as a message. A signal takes the same way from here on.
const { port1: signals, port2: presses } = new MessageChannel();
void listenForCtrlC(presses);

const workerData: ServerData = { connectionFile: process.argv[2], flag: flag.memory, link: link.memory, signals };
const server = new Worker(new URL("../node/server/thread.js", import.meta.url), {
  workerData,
  transferList: [signals],
});
const report = (message: Report): void => server.postMessage(message);
const writeToLog = process.stderr.write.bind(process.stderr);

function output(type: string, content: Content): void {
  link.awaitRoomForOutput();
  report({ kind: "output", type, content });
}

function captureStream(name: "stdout" | "stderr"): void {
  const decoder = new StringDecoder();
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    output("stream", { name, text: typeof chunk === "string" ? chunk : decoder.write(Buffer.from(chunk)) });
    const callback = rest.at(-1);
    if (typeof callback === "function") process.nextTick(callback);
    return true;
  };
}

const session = new Session(flag, link, output);
captureStream("stdout");
captureStream("stderr");
// A figure may hold what only JSON can carry to another thread, such as an exact number with its `toJSON`.
publishDisplaysBy((content, isUpdate) =>
  output(isUpdate ? "update_display_data" : "display_data", JSON.parse(JSON.stringify(content))),
);
setProgressDisplay(progressBar);
if (isInBrowser()) session.startAssistantWhenIdle();

server.on("message", async (order: Order) => {
  if (order.kind === "answer") report({ kind: "reply", id: order.id, content: await session.answer(order) });
  else if (order.kind === "abandon") report({ kind: "reply", id: order.id, content: session.abandon(order.id) });
  else if (order.kind === "heed") heedStopFlag();
  // Our own runner lets the system choose the ports, and learns them here.
  else if (order.kind === "announce") process.send?.(order.addresses);
  else process.exit(0);
});
server.on("error", (error) => {
  writeToLog(`${error.stack}\n`);
  process.exit(1);
});

function printStrayError(error: unknown): void {
  if (!(error instanceof Interrupted)) console.error("%s", session.failureOf(error).traceback.join("\n"));
}

process.on("uncaughtException", printStrayError);
process.on("unhandledRejection", printStrayError);
process.on("disconnect", () => process.exit(1));
process.on("exit", () => {
  report({ kind: "close" });
  link.awaitClosedSockets();
});
