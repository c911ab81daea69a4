// The process in which `--trust` runs one hand-in.
import { notebookHost } from "../../../notebook/node/host.js";
import { captureOutputs } from "../../../notebook/node/outputs.js";
import { followTasks, taskOf } from "../../../notebook/node/tasks.js";
import { Examiner, type Reply } from "../../grading/examiner.js";
import type { Message } from "./sandbox.js";

const host = notebookHost(process.cwd());
let examiner: Examiner | undefined;

async function answer(message: Message): Promise<Reply> {
  if ("order" in message) return (examiner as Examiner).run(message.order);
  const agplab = await host.modules.importPackage(host.modules.resolve("agplab", host.folder));
  examiner = new Examiner(host, agplab, message.rules);
  return {};
}

captureOutputs(() => {});
followTasks();
process.on("message", async (message: Message) => {
  process.send?.(await answer(message).catch((error) => ({ traceback: error.message })));
});
process.on("uncaughtException", (error) => examiner?.reportStray(error));
process.on("unhandledRejection", (error, promise) => examiner?.reportStray(error, taskOf(promise)));
process.on("disconnect", () => process.exit(1));
