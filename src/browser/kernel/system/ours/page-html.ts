// A site serves the explorer's template, and has it on the disk for a page that is written to a file.
import { MARK, openingHtml } from "../../../../explorer/frame.js";
import { disk, PACKAGE_FOLDER } from "../disk.js";

export { servedFrame as framedHtml } from "../../../../explorer/frame.js";

export function pageHtml(opening: object): string {
  const template = new TextDecoder().decode(disk.bytesAt(`${PACKAGE_FOLDER}/explorer.txt`));
  return template.replace(MARK, () => openingHtml(opening));
}
