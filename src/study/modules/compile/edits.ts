/** Ends every name that the compiler makes up, so that none meets one of the author's. */
export const SUFFIX = "$agp";

/** What compiled code calls the checkpoint, and the module that it is. */
export const CHECKPOINT = `${SUFFIX}Checkpoint`;
export const MODULE = `${SUFFIX}Module`;

interface Range {
  readonly start: number;
  readonly end: number;
}

interface Edit extends Range {
  readonly text: string;
  /** Orders the edits at one place: what closes comes first, from the inside out, and then what opens. */
  readonly rank: number;
}

/** Changes to a text that keep each of its lines in place. A node must be edited before the nodes inside it. */
export class Edits {
  private readonly list: Edit[] = [];

  constructor(readonly text: string) {}

  wrap({ start, end }: Range, before: string, after: string): void {
    const rank = this.list.length + 1;
    this.list.push({ start, end: start, text: before, rank }, { start: end, end, text: after, rank: -rank });
  }

  replace({ start, end }: Range, text: string): void {
    const lineEnds = this.text.slice(start, end).replace(/[^\r\n\u2028\u2029]/g, "");
    this.list.push({ start, end, text: text + lineEnds, rank: this.list.length + 1 });
  }

  insert(at: number, text: string): void {
    this.replace({ start: at, end: at }, text);
  }

  /** Puts text just inside the braces of a block. */
  inBraces({ start, end }: Range, first: string, last: string = ""): void {
    this.replace({ start, end: start + 1 }, `{${first}`);
    this.replace({ start: end - 1, end }, `${last}}`);
  }

  result(): string {
    let result = "";
    let copied = 0;
    for (const { start, end, text } of this.list.toSorted((a, b) => a.start - b.start || a.rank - b.rank)) {
      result += this.text.slice(copied, start) + text;
      copied = end;
    }
    return result + this.text.slice(copied);
  }
}
