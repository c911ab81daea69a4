import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const read = (...path) => readFileSync(join(...path), "utf8");

/** The licences of this package and of those in one of esbuild's bundles, which must go wherever it goes. */
export function licences({ inputs }) {
  const folders = new Set(Object.keys(inputs).map((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? "."));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(read(root, folder, "package.json"));
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? read(root, folder, file) : ""}`;
  });
  return notices.join("\n\n");
}
