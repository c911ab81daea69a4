import type * as TypeScript from "typescript";
import { ts } from "./tslab.js";

/** tslab does not find an earlier cell's variable in `{ seed }`, so it gets `{ seed: seed }` to compile. */
export function withShorthandsSpelledOut(source: string): string {
  const names: TypeScript.Identifier[] = [];
  const visit = (node: TypeScript.Node): void => {
    if (ts.isShorthandPropertyAssignment(node)) names.push(node.name);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", source, ts.ScriptTarget.Latest));
  return names.reduceRight((text, name) => `${text.slice(0, name.end)}: ${name.text}${text.slice(name.end)}`, source);
}
