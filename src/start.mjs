// `npm start [-- FOLDER]`: runs the first notebook, on generated galleries or on the .pol files in a folder.
import { resolve } from "node:path";
import "./bootstrap.mjs";

const words = process.argv.slice(2);
const folder = words.length > 0 && !words[0].startsWith("-") ? words.shift() : undefined;
if (words.length > 0 && !words[0].startsWith("-")) {
  console.error("agplab: npm start takes one folder, as in: npm start -- FOLDER");
  process.exit(2);
}

// npm runs us in the checkout, but the user's path starts from where they stand.
const instances = folder === undefined ? [] : ["--instances", resolve(process.env.INIT_CWD ?? ".", folder)];
process.argv.splice(2, Infinity, "notebook", "notebooks/01-tour.ipynb", ...instances, ...words);
await import("../dist/cli/main.js");
