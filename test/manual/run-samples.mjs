// Runs the modules that it is given, each in its own folder, and sends the parent what each has thrown.
import { deepStrictEqual } from "node:assert";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";

globalThis.expectStated = (value, stated) => {
  const json = JSON.stringify(value);
  // A string of JSON is stated without quotes round it.
  if (value !== stated) deepStrictEqual(json && JSON.parse(json), JSON.parse(stated));
};

for (const path of process.argv.slice(2)) {
  process.chdir(dirname(path));
  const fault = await import(pathToFileURL(path).href).then(() => null, String);
  process.send({ path, fault });
}
process.disconnect();
