import { legacyHookDecode } from "@exodus/bytes/encoding-browser.js";
import { chardet } from "jschardet";

/**
 * Bytes as text. This is the one place where any reader gets it. They may be UTF-8, UTF-16, or in one code page of Windows.
 * The detector is not offered more code pages: in a file of numbers and a few names it cannot tell them apart.
 */
export function textOf(bytes: Uint8Array, codePage: string = "windows-1252"): string {
  // The detector's names, and the decoder's. The decoder heeds a byte-order mark itself.
  const labels: Readonly<Record<string, string>> = {
    ascii: "utf-8",
    "utf-8": "utf-8",
    "utf-16-le": "utf-16le",
    cp1252: codePage,
  };
  const options = { includeEncodings: Object.keys(labels), compatNames: false, maxBytes: bytes.length + 1 };
  return legacyHookDecode(bytes, labels[`${chardet.detect(bytes, options).encoding}`]);
}
