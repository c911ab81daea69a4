import timers from "node:timers/promises";
import type * as TypeScript from "typescript";
import { ts } from "./tslab.js";

/** The name under which a cell's code gets its leash's `pass`. */
export const PASS = "agplabUnlessStopped";

/**
 * Sends each `await` at the top level of a cell's function through `PASS`. The functions in it keep their text, since
 * that is what goes to other processes, and what keys their runs.
 */
export function withLeashedAwaits(cellFunction: string): string {
  const insertions: { at: number; text: string }[] = [];
  const visit = (node: TypeScript.Node, depth: number): void => {
    const inner = depth + Number(ts.isFunctionLike(node));
    if (inner > 1) return;
    if (ts.isAwaitExpression(node)) insertions.push({ at: node.expression.pos, text: ` ${PASS}(` });
    ts.forEachChild(node, (child) => visit(child, inner));
    if (ts.isAwaitExpression(node)) insertions.push({ at: node.end, text: ")" });
  };
  visit(ts.createSourceFile("cell.js", cellFunction, ts.ScriptTarget.Latest), 0);
  return insertions.reduceRight((code, { at, text }) => code.slice(0, at) + text + code.slice(at), cellFunction);
}

const NEVER: Promise<never> = new Promise(() => {});

/** A cell that waits has no running code to cut off. Pulling its leash keeps it from ever going on. */
export class Leash {
  private isPulled: boolean = false;
  private readonly timers: Set<NodeJS.Timeout> = new Set();

  readonly pass = async <T>(awaited: T | Promise<T>): Promise<T> => {
    try {
      return await awaited;
    } finally {
      if (this.isPulled) await NEVER;
    }
  };

  hold(timer: NodeJS.Timeout): void {
    this.timers.add(timer);
  }

  pull(): void {
    this.isPulled = true;
    for (const timer of this.timers) clearTimeout(timer);
  }
}

/** The file name of a cell's script is the name of the cell. */
function isCalledByCell(callee: (...words: never[]) => unknown): boolean {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace, callee);
  return /[ (]cell \d+:\d+:\d+\)?$/.test(trace.stack?.split("\n", 2)[1] ?? "");
}

/** Puts the timers that cells set on the running cell's leash, which also ends a function that waits in a loop. */
export function leashTimers(current: () => Leash | undefined): void {
  for (const name of ["setTimeout", "setInterval"] as const) {
    const leashed: (...words: unknown[]) => unknown = (...words) => {
      const timer = Reflect.apply(original, globalThis, words);
      if (isCalledByCell(leashed)) current()?.hold(timer);
      return timer;
    };
    const original = globalThis[name];
    Object.defineProperties(leashed, Object.getOwnPropertyDescriptors(original));
    Object.assign(globalThis, { [name]: leashed });
  }
  const sleep = timers.setTimeout;
  const leashedSleep: typeof sleep = (...words) => {
    const leash = isCalledByCell(leashedSleep) ? current() : undefined;
    return leash ? leash.pass(sleep(...words)) : sleep(...words);
  };
  Object.assign(timers, { setTimeout: leashedSleep });
}
