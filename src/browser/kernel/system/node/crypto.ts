import { Buffer } from "node:buffer";
import { sha256 } from "@noble/hashes/sha2.js";
import { needsNode } from "../needs-node.js";

interface Hash {
  update(content: string | Uint8Array): Hash;
  digest(encoding: BufferEncoding): string;
}

export function createHash(name: string): Hash {
  if (name !== "sha256") throw needsNode(`The hash ${name}`);
  const state = sha256.create();
  return {
    update(content) {
      state.update(Buffer.from(content));
      return this;
    },
    digest: (encoding) => Buffer.from(state.digest()).toString(encoding),
  };
}

export function randomBytes(count: number): Buffer {
  return Buffer.from(crypto.getRandomValues(new Uint8Array(count)));
}
