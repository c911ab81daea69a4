import { type Point, point } from "../../../geometry/exact/point.js";
import { type Rational, rational } from "../../../geometry/exact/rational.js";
import { checkVertices } from "../../../geometry/floor/limits.js";
import { InputError } from "../../../support/input-error.js";
import { lineAt, placed, quoted } from "../../../support/messages.js";

/** Reads a text word by word, and knows the place of the last one. */
export class Words {
  private readonly text: string;
  private readonly pattern: RegExp;
  private ahead: RegExpExecArray | null;
  private offset: number = 0;
  private taken: number = 0;
  private vertices: number = 0;

  constructor(text: string, word: RegExp = /\S+/) {
    this.text = text;
    this.pattern = new RegExp(word, "g");
    this.ahead = this.pattern.exec(text);
  }

  /** The next word, which stays unread. */
  get next(): string | undefined {
    return this.ahead?.[0];
  }

  fault(cause: string): InputError {
    return new InputError(`${this.place()}: ${cause}`);
  }

  take(what: string): string {
    const { ahead } = this;
    if (!ahead && this.taken === 0) throw new InputError(`the file is empty: expected ${what} as token 1`);
    if (!ahead) throw new InputError(`the file ends early, after ${this.place()}: expected ${what}`);
    this.offset = ahead.index;
    this.taken++;
    this.ahead = this.pattern.exec(this.text);
    return ahead[0];
  }

  /** How many vertices or rings follow. Nothing is allocated on its word. */
  count(what: string): number {
    const word = this.take(what);
    if (!/^\+?\d+$/.test(word)) throw this.fault(`expected ${what}, a whole number, but found ${quoted(word)}`);
    this.here(() => checkVertices(this.vertices + Number(word)), `${what} is ${quoted(word)}`);
    return Number(word);
  }

  number(what: string): Rational {
    const word = this.take(what);
    return this.here(() => rational(word), what);
  }

  point(what: string): Point {
    this.here(() => checkVertices(++this.vertices), what);
    return point(this.number(`x of ${what}`), this.number(`y of ${what}`));
  }

  /** A count, and then so many points. */
  points(owner: string, one: string = "vertex", many: string = "vertices"): Point[] {
    const count = this.count(`the number of ${many} of ${owner}`);
    const points: Point[] = [];
    while (points.length < count) points.push(this.point(`${one} ${points.length + 1} of ${count} in ${owner}`));
    return points;
  }

  end(after: string): void {
    if (this.ahead) throw this.fault(`expected the end of the file after ${after}, but found ${quoted(this.take(""))}`);
  }

  private place(): string {
    return `line ${lineAt(this.text, this.offset)}, token ${this.taken}`;
  }

  private here<T>(work: () => T, what: string): T {
    try {
      return work();
    } catch (error) {
      throw placed(`${this.place()} (${what})`, error);
    }
  }
}
