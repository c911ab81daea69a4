// In the page's bundle this stands in for "highs", whose loader declares the option `wasmBinary` but fetches its file anyway.
import highs, { type Highs, type InitOptions } from "highs";

export default async function load({ wasmBinary, ...options }: InitOptions): Promise<Highs> {
  const module = await WebAssembly.compile(wasmBinary as BufferSource);
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
    receive(new WebAssembly.Instance(module, imports));
  return (highs as unknown as (options: object) => Promise<Highs>)({ ...options, instantiateWasm });
}
