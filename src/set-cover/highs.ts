import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;
let supplied: BufferSource | undefined;

/** Gives HiGHS its WebAssembly file, `highs/runtime`, where it cannot read that itself: in a page. */
export function supplyHighsWasm(bytes: BufferSource): void {
  supplied = bytes;
}

/** HiGHS's loader declares the option `wasmBinary`, but fetches its file anyway. */
async function optionsFor(bytes: BufferSource): Promise<object> {
  const module = await WebAssembly.compile(bytes);
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
    receive(new WebAssembly.Instance(module, imports));
  return { instantiateWasm, locateFile: (file: string) => file };
}

/** This thread's HiGHS, loaded on first use. */
export function loadHighs(): Promise<Highs> {
  loading ??= import("highs")
    .then(async (module) => {
      const load = module.default as unknown as (options: object) => Promise<Highs>;
      return load(supplied ? await optionsFor(supplied) : {});
    })
    .catch((error) => {
      loading = undefined;
      throw error;
    });
  return loading;
}
