import { normalizeEncoding } from "@exodus/bytes/encoding-browser.js";
import { checkSize, checkTokens } from "../../../geometry/floor/limits.js";
import { refuseArgument } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import { textOf } from "./encoding.js";
import { checkNotForeign } from "./foreign.js";

/** The code pages of AutoCAD that the Encoding Standard does not call windows-N. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};

/** The code page that a DXF's header or an XML declaration names. */
function statedCodePage(head: string): string | undefined {
  const page = /\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)/i.exec(head)?.[1] ?? "";
  const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(head)?.[1];
  return normalizeEncoding(declared ?? CODE_PAGES[page] ?? `windows-${page}`) ?? undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 8192));
  checkNotForeign(head);
  return textOf(bytes, statedCodePage(head));
}

/** Input as the readers of data want it: text with \n for line ends, plain spaces and plain minus signs. */
export function decode(input: string | Uint8Array): string {
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) refuseArgument("the input", "text or bytes", input);
  checkSize(input.length);
  const text = typeof input === "string" ? input : decodeBytes(input);
  if (text.includes("\0"))
    throw new InputError(
      "the file is not text: it holds zero bytes. If it is UTF-16 without a byte-order mark, save it as UTF-8",
    );
  checkTokens(text, /[^\s,;|[{<]+|[,;|[{<\t]/g);
  const plain = (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .replace(/\r\r\n|\r\n?|[\u2028\u2029]/g, "\n")
    .replace(/[\ufeff\u200b\u200e\u200f]/g, "")
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .replaceAll("\u2212", "-");
  // A code fence, as it is copied from a README. Its first line stays, so that lines keep their numbers.
  return plain.startsWith("```") ? plain.replace(/^```.*/gm, "") : plain;
}
