import { grown } from "./literals.js";
import { type Trail, UNASSIGNED } from "./trail.js";

/** Variables count from 1, so this is none. */
export const NO_VARIABLE = 0;

/** Which variable to decide next. Both orders prefer those of recent conflicts. */
export interface Order {
  growTo(variableCount: number): void;
  add(variable: number): void;
  /** These variables, which are all assigned, took part in a conflict. The list may be sorted. */
  bump(variables: number[]): void;
  /** This variable is about to lose its value. */
  release(variable: number): void;
  /** The first variable without a value, or `NO_VARIABLE`. */
  next(trail: Trail): number;
}

/** Variable move to front (VMTF): a queue, with the last conflict's variables in front. It shifts its attention quickly. */
export class MoveToFront implements Order {
  /** Each variable's neighbours in the queue, and when it last went to the front. */
  private ahead: Int32Array = new Int32Array(0);
  private behind: Int32Array = new Int32Array(0);
  private times: Float64Array = new Float64Array(0);
  private time: number = 0;
  private front: number = NO_VARIABLE;
  /** All variables ahead of this one have values. */
  private cursor: number = NO_VARIABLE;

  growTo(variableCount: number): void {
    this.ahead = grown(this.ahead, variableCount);
    this.behind = grown(this.behind, variableCount);
    this.times = grown(this.times, variableCount);
  }

  add(variable: number): void {
    this.putInFront(variable);
    this.cursor = variable;
  }

  bump(variables: number[]): void {
    const { ahead, behind, times } = this;
    for (const variable of variables.sort((a, b) => times[a] - times[b])) {
      if (variable === this.front) continue;
      behind[ahead[variable]] = behind[variable];
      ahead[behind[variable]] = ahead[variable];
      this.putInFront(variable);
    }
  }

  release(variable: number): void {
    if (this.times[variable] > this.times[this.cursor]) this.cursor = variable;
  }

  next({ values }: Trail): number {
    let variable = this.cursor;
    while (variable !== NO_VARIABLE && values[2 * variable] !== UNASSIGNED) variable = this.behind[variable];
    this.cursor = variable;
    return variable;
  }

  private putInFront(variable: number): void {
    this.behind[variable] = this.front;
    this.ahead[this.front] = variable;
    this.front = variable;
    this.times[variable] = ++this.time;
  }
}

const DECAY = 0.95;
const LARGEST_INCREMENT = 1e100;

/** Variable state independent decaying sum (VSIDS): a heap by scores, to which later conflicts add more. It is steadier. */
export class DecayingScores implements Order {
  private scores: Float64Array = new Float64Array(0);
  private increment: number = 1;
  /** A binary heap in `heap[1..size]`. It holds at least the variables without a value. */
  private heap: Int32Array = new Int32Array(0);
  private size: number = 0;
  /** Each variable's place in the heap, or 0. */
  private places: Int32Array = new Int32Array(0);

  growTo(variableCount: number): void {
    this.scores = grown(this.scores, variableCount);
    this.heap = grown(this.heap, variableCount);
    this.places = grown(this.places, variableCount);
  }

  add(variable: number): void {
    this.release(variable);
  }

  bump(variables: number[]): void {
    const { scores, places } = this;
    for (const variable of variables) {
      scores[variable] += this.increment;
      if (places[variable] !== 0) this.siftUp(variable, places[variable]);
    }
    this.increment /= DECAY;
    if (this.increment < LARGEST_INCREMENT) return;
    for (let variable = 0; variable < scores.length; variable++) scores[variable] /= this.increment;
    this.increment = 1;
  }

  release(variable: number): void {
    if (this.places[variable] === 0) this.siftUp(variable, ++this.size);
  }

  next({ values }: Trail): number {
    const { heap, places } = this;
    while (this.size > 0) {
      const top = heap[1];
      if (values[2 * top] === UNASSIGNED) return top;
      const last = heap[this.size--];
      if (this.size > 0) this.siftDown(last);
      places[top] = 0;
    }
    return NO_VARIABLE;
  }

  private siftUp(variable: number, from: number): void {
    const { heap, scores } = this;
    let place = from;
    while (place > 1 && scores[heap[place >> 1]] < scores[variable]) {
      this.put(heap[place >> 1], place);
      place >>= 1;
    }
    this.put(variable, place);
  }

  private siftDown(variable: number): void {
    const { heap, scores, size } = this;
    let place = 1;
    while (2 * place <= size) {
      let child = 2 * place;
      if (child < size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[variable]) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(variable, place);
  }

  private put(variable: number, place: number): void {
    this.heap[place] = variable;
    this.places[variable] = place;
  }
}
