import type { Highs } from "highs";
import { TooLarge } from "../../support/too-large.js";
import { whileOthersWork } from "../../support/work.js";

export const HIGHS_OUT_OF_MEMORY = "HiGHS ran out of memory";

let loading: Promise<Highs> | undefined;
let loaded: Highs | undefined;
let supplied: BufferSource | (() => Promise<BufferSource>) | undefined;

/** Gives HiGHS its WebAssembly file, `highs/runtime`, where it cannot read that itself: in a page. */
export function supplyHighsWasm(bytes: BufferSource | (() => Promise<BufferSource>)): void {
  supplied = bytes;
}

/** HiGHS's loader declares the option `wasmBinary`, but fetches its file anyway. */
async function optionsFor(bytes: BufferSource): Promise<object> {
  const module = await WebAssembly.compile(bytes);
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
    receive(new WebAssembly.Instance(module, imports));
  return { instantiateWasm, locateFile: (file: string) => file };
}

const OUT_OF_MEMORY = /bad_alloc|memory|allocat/i;

/** A failed allocation in C++ arrives as an abort or as a bare exception, and one in the wrapper as an error that says so. */
function isOutOfMemory(error: unknown): boolean {
  if (!(error instanceof Error)) return true;
  return error instanceof WebAssembly.RuntimeError || OUT_OF_MEMORY.test(error.message);
}

/**
 * Does some work with HiGHS, and throws `TooLarge` if its memory runs out. WebAssembly aborts then, and leaves that copy
 * of HiGHS in no state to go on, so the next program loads a new one.
 */
export function withinMemory<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof TooLarge || !isOutOfMemory(error)) throw error;
    loading = undefined;
    loaded = undefined;
    throw new TooLarge(HIGHS_OUT_OF_MEMORY, { cause: error });
  }
}

/** This thread's HiGHS, loaded on first use. */
export async function loadHighs(): Promise<Highs> {
  loading ??= import("highs")
    .then(async (module) => {
      const load = module.default as unknown as (options: object) => Promise<Highs>;
      return load(supplied ? await optionsFor(typeof supplied === "function" ? await supplied() : supplied) : {});
    })
    .catch((error) => {
      loading = undefined;
      throw error;
    });
  loaded ??= await whileOthersWork(loading);
  return loaded;
}
