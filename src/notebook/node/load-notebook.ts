import { textOf } from "../../io/formats/text/encoding.js";
import { readBytes } from "../../io/node/files.js";
import { type Notebook, parseNotebook } from "../ipynb.js";

export function loadNotebook(path: string): Notebook {
  return parseNotebook(textOf(readBytes(path)), path);
}
