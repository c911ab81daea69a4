import { readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { loadMaster } from "../../classroom/node/master.js";
import { studentCopy } from "../../classroom/node/student-copy.js";
import { checkOutput, writeWhole } from "../../io/node/files.js";
import { makeFolder } from "../../io/node/folders.js";
import { formatNotebook } from "../../notebook/ipynb.js";
import { InputError } from "../../support/input-error.js";

interface Flags {
  readonly student: string;
  readonly out?: string;
  readonly solutions?: boolean;
  readonly force?: boolean;
}

function holdsOtherText(path: string, text: string): boolean {
  const old = statSync(path, { throwIfNoEntry: false });
  return Boolean(old?.isFile() && old.size > 0) && readFileSync(path, "utf8") !== text;
}

export function handOut(name: string, { student, out = "-", solutions, force }: Flags): void {
  const master = loadMaster(name);
  const text = formatNotebook(studentCopy(master, student, { solutions }));
  if (out === "-") {
    process.stdout.write(text);
    return;
  }
  makeFolder(dirname(out));
  checkOutput(out, [master.path]);
  if (!force && holdsOtherText(out, text)) {
    throw new InputError(`${out} exists, and may hold someone's work: choose another name, or add --force`);
  }
  writeWhole(out, text, [master.path]);
}
