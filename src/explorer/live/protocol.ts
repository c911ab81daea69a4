// What the explorer's frame in a notebook and the kernel say to each other. All of it is JSON.
import type { Choices } from "../model/choices.js";
import type { KeptScene } from "../model/work.js";
import type { Reply } from "../worker/serve.js";

/** The jobs that can call the user's own code. */
export type KernelJob = "findAvps" | "solveRooms";

export type FromPage =
  /** The frame has loaded. Jupyter's page answers that itself, so a busy kernel does not hold it up. */
  | { readonly kind: "start" }
  /** Asks for the state. */
  | { readonly kind: "hello" }
  /** Without a scene, it is as it began. */
  | { readonly kind: "edit"; readonly id: string; readonly scene?: KeptScene }
  | { readonly kind: "job"; readonly id: string; readonly job: KernelJob; readonly request: unknown }
  | { readonly kind: "stop"; readonly id: string };

/** Each goes to all frames that show the explorer. */
export type ToPage =
  /** Whether a kernel is there. */
  | { readonly kind: "link"; readonly isLive: boolean }
  /** `edit` names the edit that led to this scene, and `fault` says why that was not saved. */
  | { readonly kind: "scene"; readonly scene?: KeptScene; readonly edit?: string; readonly fault?: string }
  /** `version` rises whenever a cell chooses anew. */
  | { readonly kind: "choices"; readonly choices: Choices; readonly version: number }
  | { readonly kind: "reply"; readonly id: string; readonly reply: Reply }
  /** Send again what has had no answer. */
  | { readonly kind: "again" };
