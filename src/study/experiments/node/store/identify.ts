import { join } from "node:path";
import type { Axes } from "../../../../geometry/polygon/axes.js";
import { Polygon } from "../../../../geometry/polygon/polygon.js";
import { formatPol } from "../../../../io/formats/pol.js";
import { generate, type InstanceClass } from "../../../../io/instances/generate.js";
import { generatedSeeds, type Instance } from "../../../../io/instances/instance.js";
import { VERSION } from "../../../../io/node/package-root.js";
import { InputError } from "../../../../support/input-error.js";
import { quoted } from "../../../../support/messages.js";
import { hashOf } from "../../keys.js";
import { readIfThere, type Store, writeInFolder } from "./store.js";

// Generating 900 large instances only to learn their hashes takes a minute, so a store keeps notes of them.

const NOTE_FORMAT = "agplab-generated/1";
/** Up to this size, generating is about as quick as looking up. */
const SMALL = 200;

export interface Identity {
  /** The hash of the instance's .pol text. */
  readonly key: string;
  readonly vertices: number;
  readonly holes: number;
  /** A .pol file cannot say this, so the runs do. */
  readonly axes?: Axes;
}

const samples = new Map<string, string>();

/** The name of a note holds the release and a sample of the generator's work, so a changed generator finds no notes. */
function notePath(instance: Instance, store: Store): string | undefined {
  const name = instance.class as InstanceClass;
  const seed = generatedSeeds.get(instance);
  if (seed === undefined || instance.n <= SMALL) return undefined;
  if (!samples.has(name)) samples.set(name, hashOf(formatPol(generate(name, { vertices: SMALL }))));
  const recipe = [NOTE_FORMAT, VERSION, samples.get(name), name, instance.n, seed].join(" ");
  return join(store.folder, "generated", `${hashOf(recipe)}.json`);
}

function noted(path: string, store: Store, mustBeKept: boolean): Identity | undefined {
  try {
    const { key, vertices, holes }: Identity = JSON.parse(readIfThere(path) ?? "");
    return key && (!mustBeKept || store.has("instances", key)) ? { key, vertices, holes } : undefined;
  } catch {
    return undefined;
  }
}

/** An instance's key and counts. With `keep`, the store has its file afterwards. */
export function identify(instance: Instance, store: Store, keep: boolean): Identity {
  const path = notePath(instance, store);
  const known = path && noted(path, store, keep);
  if (known) return known;
  const { gallery } = instance;
  if (!(gallery instanceof Polygon)) throw new InputError(`the gallery of ${quoted(instance.name)} is not a polygon`);
  const text = formatPol(gallery);
  const key = keep ? store.put("instances", text) : hashOf(text);
  const identity = { key, vertices: gallery.vertices.length, holes: gallery.holes.length };
  if (path && keep) writeInFolder(path, `${JSON.stringify({ format: NOTE_FORMAT, ...identity })}\n`);
  return gallery.axes === "plane" ? identity : { ...identity, axes: gallery.axes };
}
