#!/usr/bin/env node
// Node takes longer to load hundreds of modules than a small gallery takes to solve. So `solve` starts from one file, which
// build.mjs makes. The other commands may load users' modules, as `solve --problem FILE` does, and must share one copy of the
// library with them.
const [command, ...rest] = process.argv.slice(2);
const namesModule = rest.some((word) => /\.[cm]?[jt]s$/.test(word));
if (command === "solve" && !namesModule) {
  await import("./solve-alone.js");
} else {
  const [{ createProgram }, { runProgram }] = await Promise.all([import("./program.js"), import("./run-program.js")]);
  runProgram(createProgram());
}
