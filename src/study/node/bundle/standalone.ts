import { checkPath, report } from "./check-path.js";

if (process.argv.length === 3) {
  const result = checkPath(process.argv[2]);
  console.log(report(result));
  process.exitCode = result.valid ? 0 : 1;
} else {
  console.error("usage: node check.mjs CERTIFICATE.json | BUNDLE");
  process.exitCode = 2;
}
