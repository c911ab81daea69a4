// Makes a worker fit to run a stranger's code beside our own. SES (Agoric) freezes JavaScript's built-ins in a way that
// ordinary code still runs on.
import "ses";

/** What stays of the platform. None of it sends, stores or starts anything. */
const PLATFORM = `
  AbortController AbortSignal DOMException Event EventTarget Intl TextDecoder TextEncoder URL URLSearchParams WebAssembly
  atob btoa clearInterval clearTimeout console crypto performance queueMicrotask self setInterval setTimeout structuredClone`;

const LANGUAGE = `
  AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date Error EvalError
  FinalizationRegistry Float16Array Float32Array Float64Array Function Infinity Int16Array Int32Array Int8Array Iterator JSON
  Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set String Symbol SyntaxError TypeError
  URIError Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet decodeURI decodeURIComponent encodeURI
  encodeURIComponent escape eval globalThis isFinite isNaN parseFloat parseInt undefined unescape`;

/** Leaves the global object with the names above alone, wherever among its prototypes they were. */
function stripGlobals(): void {
  const names = `${PLATFORM} ${LANGUAGE}`.split(/\s+/).filter((name) => name in globalThis);
  const kept = new Map(names.map((name) => [name, Reflect.get(globalThis, name)]));
  for (let holder = globalThis; holder !== EventTarget.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (!kept.has(name) || holder !== globalThis) Reflect.deleteProperty(holder, name);
    }
  }
  for (const [name, value] of kept) Reflect.defineProperty(globalThis, name, { value, writable: false });
}

/** From now on no code can change a built-in, a global or one of these values. Nor can it reach the page. */
export function seal(values: readonly unknown[]): void {
  lockdown({
    overrideTaming: "severe",
    errorTaming: "unsafe-debug",
    evalTaming: "unsafe-eval",
    localeTaming: "unsafe",
    regExpTaming: "unsafe",
    consoleTaming: "unsafe",
    errorTrapping: "none",
    unhandledRejectionTrapping: "none",
    reporting: "none",
  });
  const freezeDeeply = harden;
  // A direct `eval` would see the compiler's own variables. Under another function, each is an indirect one.
  // biome-ignore lint/security/noGlobalEval: it is taken out of reach here.
  const evaluate = globalThis.eval;
  Object.assign(globalThis, { eval: (code: string) => evaluate(code) });
  stripGlobals();
  freezeDeeply([globalThis, ...values]);
}
