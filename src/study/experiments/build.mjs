// Writes dist/build.json: a hash of the source that can decide a run. It tells an edited agplab from its release.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const SOURCE = new URL("../../", import.meta.url);
/** These folders only work with runs that have been made, or show things. */
const AFTER_THE_RUNS = /^(browser|classroom|cli|explorer|notebook|proof|study\/(analysis|modules|node|plots))\//;

const paths = readdirSync(SOURCE, { recursive: true }).map((path) => path.replaceAll("\\", "/"));
const hash = createHash("sha256");
for (const path of paths.filter((one) => one.endsWith(".ts") && !AFTER_THE_RUNS.test(one)).sort()) {
  hash.update(readFileSync(new URL(path, SOURCE), "utf8").replaceAll("\r\n", "\n"));
}
writeFileSync(new URL("../dist/build.json", SOURCE), `${JSON.stringify({ source: hash.digest("hex") })}\n`);
