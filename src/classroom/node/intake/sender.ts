import { isStudentId, studentId } from "../../student.js";
import { isArchive } from "./uploads.js";

/** Who handed a file in, as far as its path tells. */
export interface Sender {
  readonly name: string;
  /** From the number that Moodle or Canvas puts beside the name. */
  readonly account?: string;
  /** What all their files share. It is there only if the path surely stands for one person. */
  readonly parcel?: string;
}

/** `Ada Lovelace_4711_assignsubmission_file_`, as a folder or before the file's own name. */
const MOODLE = /^(.+)_(\d+)_assignsubmission_/;
/** `lovelaceada_4711_90210_fisk.ipynb`, with `LATE` after the name if so. */
const CANVAS = /^([^_]+)_(?:late_)?(\d+)_\d{3,}_/i;
/** Canvas's download is submissions.zip. In any other folder, a name such as `hw_2_2026_final.ipynb` is the student's own. */
const CANVAS_FOLDER = /submissions/i;

/** Each platform numbers students in its own way, so its number is never taken for another's, or for an ID number. */
export function accountOn(platform: "Moodle" | "Canvas", number: string): string {
  return `${platform} account ${number}`;
}

function asId(name: string): string {
  const plain = name.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ").slice(0, 100);
  return isStudentId(plain) ? studentId(plain) : "unnamed";
}

/** Apart from the names that Moodle and Canvas give, `ada.ipynb`, `ada/any.ipynb` and `ada.zip` all name ada. */
export function senderOf(file: string): Sender {
  const steps = file.split("/");
  for (const [i, step] of steps.entries()) {
    const moodle = MOODLE.exec(step);
    const canvas = i === 0 || CANVAS_FOLDER.test(steps[i - 1]) ? CANVAS.exec(step) : null;
    const [, name, number] = moodle ?? canvas ?? [];
    if (!name) continue;
    return { name: asId(name), account: accountOn(moodle ? "Moodle" : "Canvas", number), parcel: `${name}_${number}` };
  }
  const [first] = steps;
  if (isArchive(first)) return { name: asId(first.slice(0, -".zip".length)), parcel: first };
  return { name: asId(steps.length > 1 ? first : first.replace(/(?<=.)\.[^.]*$/, "")) };
}

/** Whether the ID stands in the path as whole words. */
export function mentions(file: string, student: string): boolean {
  const words = (text: string): string =>
    ` ${text
      .normalize()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim()} `;
  return words(file).includes(words(student));
}
