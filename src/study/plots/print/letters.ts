// The room that text takes in a figure for print. Lengths are pixels of 1/96 inch.

/** 8 points. */
export const LETTER_SIZE = (8 * 96) / 72;
export const LINE_HEIGHT = 1.3 * LETTER_SIZE;

/** About the width of a label's longest line. Capitals and digits are the wider letters. */
export function widthOf(label: unknown): number {
  const lineWidth = (line: string): number => {
    const letters = line.replace(/<[^>]*>/g, "").replace(/&\w+;/g, "&");
    return LETTER_SIZE * (0.52 * letters.length + 0.14 * (letters.match(/[A-Z\d]/g)?.length ?? 0));
  };
  return Math.max(...String(label).split("<br>").map(lineWidth));
}

export function heightOf(label: string): number {
  return label === "" ? 0 : LINE_HEIGHT * label.split("<br>").length;
}

/** A label in lines that are no wider than this, broken after a comma if that is enough, and else between words. */
export function wrapped(label: string, width: number): string {
  const pieces = label.split(/(?<=,) /).flatMap((clause) => (widthOf(clause) > width ? clause.split(" ") : clause));
  const lines: string[] = [];
  for (const piece of pieces) {
    const longer = `${lines.at(-1)} ${piece}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines.join("<br>");
}
