import type * as Compiler from "typescript";
import { CompileError, type Fault, placesIn, relativeName, type TypeScript } from "../../../study/modules/index.js";
import { type OpenConverter, openConverter, PREFIX, type View } from "./converter.js";
import { completed, upToLast, withoutExports } from "./declarations.js";
import type { TypesHost } from "./host.js";
import { Programs } from "./programs.js";
import { verdictOn } from "./verdicts.js";

/** A cell whose types are right. */
export interface Checked {
  /** Names that its functions and types use, and that no cell has declared yet. */
  readonly undeclared: readonly Fault[];
  /** Makes its types those of later cells. For a cell that failed, only up to the last of the names that it reached. */
  keep(reached?: readonly string[]): void;
}

/** The types of a notebook's names. */
export class CellTypes {
  readonly opened: OpenConverter;
  /** Those of all cells so far. */
  declarations: string = "";
  private readonly programs: Programs;

  constructor(
    readonly ts: TypeScript,
    readonly host: TypesHost,
  ) {
    this.programs = new Programs(ts, host);
    this.opened = openConverter(ts, host, this.programs);
    // The library's types take seconds to read. That is better spent while the kernel's other parts start.
    this.opened.view().program.getTypeChecker();
  }

  /** Adds a file to the notebook's folder that is not on the disk. */
  addFile(name: string, text: string): void {
    this.programs.virtualFiles.set(`${this.host.folder}/${name}`, text);
  }

  /** Throws a `CompileError` for wrong types in the cell or in the files that it imports. `names` are those it declares. */
  check(name: string, cell: string, names: readonly string[]): Checked {
    const text = withoutExports(this.ts, cell);
    const faults = { error: [] as Fault[], later: [] as Fault[], none: [] as Fault[] };
    const declarations = this.convert(text, names, (view) => {
      for (const diagnostic of this.diagnosticsOf(view, text)) {
        const isInCell = diagnostic.file === view.cell;
        const verdict = verdictOn(this.ts, this.host, view.program, diagnostic);
        const fault = this.faultOf(diagnostic, isInCell ? { name, cell } : undefined);
        faults[verdict === "later" && !isInCell ? "error" : verdict].push(fault);
      }
    });
    if (faults.error.length > 0) throw new CompileError(faults.error);
    return {
      undeclared: faults.later,
      keep: (reached) => {
        this.declarations = reached ? this.convert(upToLast(this.ts, text, reached), reached) : declarations;
      },
    };
  }

  private convert(text: string, names: readonly string[], onChecking?: (view: View) => void): string {
    this.opened.onChecking = onChecking;
    const { declOutput } = this.opened.converter.convert(this.declarations, text);
    return completed(this.ts, declOutput, this.declarations, names);
  }

  private diagnosticsOf({ program, cell }: View, text: string): Compiler.DiagnosticWithLocation[] {
    const all = this.programs
      .withImports(program, cell)
      .flatMap((file) => program.getSemanticDiagnostics(file) as Compiler.DiagnosticWithLocation[]);
    // What follows the cell is tslab's own line. TypeScript heeds `@ts-nocheck` only before the line that precedes it.
    const end = /^\s*\/\/\s*@ts-nocheck\b/.test(text) ? 0 : PREFIX.length + text.length;
    return all.filter(({ file, start }) => file && (file !== cell || start < end));
  }

  private faultOf(diagnostic: Compiler.DiagnosticWithLocation, source?: { name: string; cell: string }): Fault {
    const { file, start, messageText } = diagnostic;
    // Lines count from 0 here, which the line before a cell makes up for.
    const { line } = file.getLineAndCharacterOfPosition(start);
    const [place] = source
      ? placesIn(source.name, source.cell, [line])
      : placesIn(relativeName(file.fileName, `${this.host.folder}/`), file.text, [line + 1]);
    return { message: this.ts.flattenDiagnosticMessageText(messageText, "\n"), place };
  }
}
