import { readBytes } from "../../files/files.js";
import { textOf } from "../../formats/text/encoding.js";
import { type Notebook, parseNotebook } from "../ipynb.js";

export function loadNotebook(path: string): Notebook {
  return parseNotebook(textOf(readBytes(path)), path);
}
