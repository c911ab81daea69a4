// The worker in which `agplab grade` runs one hand-in.
import { Examiner, type Reply } from "../../classroom/grading/examiner.js";
import type { Message } from "../../classroom/node/grading/sandbox.js";
import { publishDisplaysBy } from "../../notebook/display.js";
import { compile, Scope } from "../../study/modules/index.js";
import type { BuiltIn } from "./built-in.js";
import { pageHost } from "./host.js";
import { gradingPackages } from "./packages.js";
import { seal } from "./seal.js";
import { provided, stayInThread } from "./system/index.js";
import { followTasks } from "./tasks.js";

/** A verdict is how a cell ends, so nothing needs what it prints or shows. */
function dropOutputs(): void {
  publishDisplaysBy(() => {});
  Object.assign(globalThis, { console: Object.fromEntries(Object.keys(console).map((name) => [name, () => {}])) });
}

export function serveGrading(builtIn: BuiltIn, port: MessagePort): void {
  const packages = gradingPackages();
  Object.assign(provided, { packages, startRunner: stayInThread });
  let examiner: Examiner | undefined;
  const answer = async (message: Message): Promise<Reply> => {
    if ("order" in message) return (examiner as Examiner).run(message.order);
    const host = pageHost(builtIn, packages, new Map(), "/notebook");
    examiner = new Examiner(host, packages.agplab, message.rules, { packages, classes: builtIn.classes });
    // The first function that is compiled replaces a built-in, which later it could not.
    compile({ name: "first", text: "() => {}" }, new Scope());
    seal([packages, builtIn.classes]);
    return {};
  };
  dropOutputs();
  followTasks((error) => examiner?.reportStray(error));
  port.onmessage = async ({ data }) => {
    port.postMessage(await answer(data).catch((error) => ({ traceback: String(error?.message) })));
  };
}
