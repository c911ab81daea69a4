import { Buffer } from "node:buffer";
import { gunzipSync as gunzip } from "fflate";

export { gzipSync } from "fflate";

export function gunzipSync(packed: Uint8Array): Buffer {
  return Buffer.from(gunzip(packed));
}
