import type * as TypeScript from "typescript";

interface Converter {
  convert: (declarations: string, source: string) => { diagnostics: unknown[] };
}

function spelledOut(ts: typeof TypeScript, source: string): string {
  const names: TypeScript.Identifier[] = [];
  const visit = (node: TypeScript.Node): void => {
    if (ts.isShorthandPropertyAssignment(node)) names.push(node.name);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", source, ts.ScriptTarget.Latest));
  return names.reduceRight((text, name) => `${text.slice(0, name.end)}: ${name.text}${text.slice(name.end)}`, source);
}

/** tslab does not find an earlier cell's variable in `{ seed }`, so it gets `{ seed: seed }` to compile. */
export function spellOutShorthands(converter: Converter, ts: typeof TypeScript): void {
  const { convert } = converter;
  converter.convert = (declarations, source) => {
    const converted = convert(declarations, spelledOut(ts, source));
    // Errors must point into the text that the user wrote.
    const original = converted.diagnostics.length > 0 ? convert(declarations, source) : undefined;
    return original?.diagnostics.length ? original : converted;
  };
}
