// Runs one benchmark of this folder: npm run -s bench -- NAME [ARGUMENTS].
import { readdirSync } from "node:fs";

const names = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(".mjs") && file !== "main.mjs")
  .map((file) => file.slice(0, -".mjs".length));
const [name] = process.argv.splice(2, 1);

if (names.includes(name)) {
  await import(`./${name}.mjs`);
} else {
  console.error(`usage: npm run -s bench -- ${names.join("|")} [ARGUMENTS]`);
  process.exitCode = 2;
}
