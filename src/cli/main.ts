#!/usr/bin/env node
// `solve` starts from one compiled script. The other commands may load users' modules, as `solve --problem FILE` does, and
// must share one copy of the library with them.
import { runSolveScript } from "./solve-script.js";

const [command, ...rest] = process.argv.slice(2);
const namesModule = rest.some((word) => /\.[cm]?[jt]s$/.test(word));
if (command === "solve" && !namesModule) {
  runSolveScript();
} else {
  const [{ createProgram }, { runProgram }] = await Promise.all([import("./program.js"), import("./run-program.js")]);
  runProgram(createProgram());
}
