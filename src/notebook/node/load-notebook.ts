import { readBytes } from "../../files/files.js";
import { type Notebook, parseNotebook } from "../ipynb.js";

export function loadNotebook(path: string): Notebook {
  return parseNotebook(new TextDecoder().decode(readBytes(path)), path);
}
