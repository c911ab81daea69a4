import * as fs from "node:fs";
import * as path from "node:path";
import * as arquero from "arquero";
import * as statistics from "simple-statistics";
import * as library from "../../index.js";
import * as inPages from "../index.js";
import { needsNode } from "./system/index.js";

/** What cells can import, by name. */
export type Packages = Readonly<Record<string, object>>;

const LIBRARIES = { arquero: { ...arquero }, "simple-statistics": { ...statistics } };

/** A site has all of agplab and Node's modules for files. */
export function sitePackages(): Packages {
  return { agplab: { ...library }, ...LIBRARIES, "node:fs": { ...fs }, "node:path": { ...path } };
}

function experimentWithoutFiles({ store, instances, ...rest }: library.ExperimentOptions): Promise<library.Run[]> {
  const sources = [instances].flat(2);
  if (store !== undefined || sources.some((source) => typeof source === "string")) throw needsNode("A folder");
  return library.experiment({ ...rest, instances: sources });
}

/** A hand-in gets no files. It has all of agplab's names, so that a cell which imports one for files runs until it calls it. */
export function gradingPackages(): Packages {
  const refusals = Object.keys(library).map((name) => [
    name,
    () => {
      throw needsNode(name);
    },
  ]);
  return { agplab: { ...Object.fromEntries(refusals), ...inPages, experiment: experimentWithoutFiles }, ...LIBRARIES };
}
