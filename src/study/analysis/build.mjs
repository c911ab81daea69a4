// Part of `npm run build`. arquero's declarations have three errors, which would fail the strict type check of every program
// that imports agplab. So our tables are declared by a mended copy of the files that lead to those errors.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const COPY = join(ROOT, "dist/arquero");
const ARQUERO = join(dirname(fileURLToPath(import.meta.resolve("arquero"))), "..");

/** The third error is in flechette, which only `toArrow` needs. */
function mended(text) {
  return text
    .replace("...values?:", "...values:")
    .replaceAll('import("@uwdata/flechette").Table', "any")
    .replace(/^import \{(.*)\} from '@uwdata\/flechette';/m, (_, names) =>
      names.replace(/\s*(\w+),?\s*/g, "type $1 = Record<string, any>;\n"),
    );
}

// The set grows while it is walked, as one file imports another.
const files = new Set(["table/ColumnTable.js"]);

/** The base class has private members. It must stay arquero's own, or their tables and ours would not mix. */
function importedAs(path, importer) {
  const file = posix.join(posix.dirname(importer), path);
  if (!file.startsWith("format/")) return `arquero/dist/types/${file}`;
  files.add(file);
  return path;
}

for (const file of files) {
  const declarations = file.replace(/js$/, "d.ts");
  const original = readFileSync(join(ARQUERO, "dist/types", declarations), "utf8");
  const text = mended(original).replace(/(?<=["'])\.[^"'\s]*\.js(?=["'])/g, (path) => importedAs(path, file));
  mkdirSync(dirname(join(COPY, file)), { recursive: true });
  writeFileSync(join(COPY, declarations), text);
}
copyFileSync(join(ARQUERO, "LICENSE"), join(COPY, "LICENSE"));

const ours = join(ROOT, "dist/study/analysis/table.d.ts");
writeFileSync(ours, readFileSync(ours, "utf8").replace('from "arquero"', 'from "../../arquero/table/ColumnTable.js"'));
