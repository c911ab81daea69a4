/** The lines of a text with their numbers, one at a time, so that a file past a limit is never split up whole. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  for (let start = 0, number = 1; start <= text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    yield [text.slice(start, end), number];
    start = end + 1;
  }
}

export const COMMENT = /^\s*(#(?![A-Z/0]+[!?]|N\/A|NAME)|\/\/|%)/;

/** The lines that are neither empty nor comments, trimmed. */
export function* filledLines(text: string): Generator<[line: string, number: number]> {
  for (const [line, number] of linesOf(text))
    if (line.trim() !== "" && !COMMENT.test(line)) yield [line.trim(), number];
}
