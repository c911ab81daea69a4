// The kernel's process, which Jupyter starts as `node main.js CONNECTION_FILE`. This thread compiles and runs the cells.
// Jupyter has this file's path registered, so it must not move.
import { MessageChannel, Worker } from "node:worker_threads";
import { setProgressDisplay } from "../../study/experiments/progress-display.js";
import { checkpoint } from "../../study/modules/index.js";
import { StopFlag, watchStopFlag } from "../../support/interrupt.js";
import { listenForCtrlC } from "../node/ctrl-c/listen.js";
import { Link, type Order, type Report, type ServerData } from "../node/link.js";
import { captureOutputs } from "../node/outputs.js";
import { Session } from "../node/session.js";
import { isInBrowser } from "../node/spec.js";
import { taskOf } from "../node/tasks.js";
import type { Content } from "../node/wire.js";
import { progressBar } from "../progress-bar.js";

const flag = new StopFlag();
const link = new Link();
watchStopFlag(flag);

// Most viewers send Stop as a message. A signal takes the same way from here on.
const { port1: signals, port2: presses } = new MessageChannel();
listenForCtrlC(presses);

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

function reply(id: number, content: Content | undefined): void {
  if (content) report({ kind: "reply", id, content });
}

const session = new Session(flag, link, output);
captureOutputs(output);
setProgressDisplay(progressBar);
if (isInBrowser()) session.startAssistantWhenIdle();

server.on("message", async (order: Order) => {
  if (order.kind === "answer") reply(order.id, await session.answer(order));
  else if (order.kind === "abandon") reply(order.id, session.abandon(order.id));
  else if (order.kind === "heed") session.heed();
  // Our own runner lets the system choose the ports, and learns them here.
  else if (order.kind === "announce") process.send?.(order.addresses);
  else process.exit(0);
});
server.on("error", (error) => {
  writeToLog(`${error.stack}\n`);
  process.exit(1);
});

process.on("uncaughtException", (error) => session.reportStray(error, checkpoint.current()));
process.on("unhandledRejection", (error, promise) => session.reportStray(error, taskOf(promise)));
process.on("disconnect", () => process.exit(1));
process.on("exit", () => {
  report({ kind: "close" });
  link.awaitClosedSockets();
});
