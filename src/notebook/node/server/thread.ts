// The kernel's server. It has a thread of its own, so that it hears Stop and sends output while a cell computes.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { StopFlag } from "../../../support/interrupt.js";
import { Link, type Report, type ServerData } from "../link.js";
import { Server } from "./server.js";
import { Sockets } from "./sockets.js";

const { connectionFile, flag, link, signals } = workerData as ServerData;
const main = parentPort as MessagePort;
const sockets = new Sockets(connectionFile);
const server = new Server(sockets, new StopFlag(flag), new Link(link), (order) => main.postMessage(order));

// A cell in an endless loop must not outlive the program that started the kernel.
const parent = process.ppid;
function endIfOrphaned(): void {
  if (process.ppid !== parent) process.kill(process.pid, "SIGKILL");
}
if (process.env.JPY_PARENT_PID) setInterval(endIfOrphaned, 1000);

main.on("message", (report: Report) => server.hear(report));
signals.on("message", () => server.interrupt());
main.postMessage({
  kind: "announce",
  addresses: await sockets.open((channel, request) => server.receive(channel, request)),
});
