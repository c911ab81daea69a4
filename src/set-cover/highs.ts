import type { Highs, InitOptions } from "highs";

let loading: Promise<Highs> | undefined;
let wasmBinary: InitOptions["wasmBinary"];

/** Gives HiGHS its WebAssembly file, `highs/runtime`, where it cannot read that itself: in a page. */
export function supplyHighsWasm(bytes: ArrayBuffer | ArrayBufferView): void {
  wasmBinary = bytes;
}

/** This thread's HiGHS, loaded on first use. */
export function loadHighs(): Promise<Highs> {
  loading ??= import("highs")
    .then((module) => {
      const load = module.default as unknown as (options: InitOptions) => Promise<Highs>;
      return load(wasmBinary ? { wasmBinary, locateFile: (file) => file } : {});
    })
    .catch((error) => {
      loading = undefined;
      throw error;
    });
  return loading;
}
