#!/usr/bin/env node
// Node takes longer to load hundreds of modules than a small gallery takes to solve. So `solve` starts from one file, which
// build.mjs makes. The other commands may load users' modules, and must share one copy of the library with them.
if (process.argv[2] === "solve") {
  await import("./solve-alone.js");
} else {
  const [{ createProgram }, { runProgram }] = await Promise.all([import("./program.js"), import("./run-program.js")]);
  runProgram(createProgram());
}
