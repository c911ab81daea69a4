// One task of a job array: node task.js STORE BATCH INDEX. Slurm ends it with a signal, and the run in hand stays missing.

import { ProgressCounter } from "../../progress-counter.js";
import { terminalProgress } from "../../progress-display.js";
import { execute } from "../execute.js";
import { Store } from "../store/store.js";
import { readBatch, shareOf } from "./batch.js";

const [folder, name, index] = process.argv.slice(2);
const store = new Store(folder);
const batch = readBatch(store, name);
const tasks = shareOf(batch, new Set([Number(index)]));
const counter = new ProgressCounter(tasks.length, terminalProgress());

execute({ ...batch, store, tasks, workers: 1 }, counter, new AbortController().signal)
  .catch((error: unknown) => {
    console.error("agplab:", error);
    process.exitCode = 1;
  })
  .finally(() => counter.end());
