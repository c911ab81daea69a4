import { StopFlag } from "../../support/interrupt.js";
import { readNow } from "./read-now.js";

const MILLISECONDS_BETWEEN_LOOKS = 200;
/** After a solve has returned what it had, its cell has this long to show that. */
const MILLISECONDS_TO_FINISH = 500;
const MILLISECONDS_FOR_WORK = 5000;

/**
 * Stop, for a worker that computes and so hears no message. A plain web host allows no shared memory. But a worker can
 * read a blob's address at any time, and the page can revoke it.
 */
export class PageStopFlag extends StopFlag {
  private url: string | undefined;
  private nextLook: number = 0;
  private raisedAt: number | undefined;
  private lastWorkAt: number = 0;

  constructor() {
    super(new Int32Array(2));
  }

  /** Lowers the flag, until this address is revoked. */
  watch(url: string | undefined): void {
    this.url = url;
    this.raisedAt = undefined;
    this.nextLook = performance.now() + MILLISECONDS_BETWEEN_LOOKS;
  }

  override get isRaised(): boolean {
    if (this.url && this.raisedAt === undefined && performance.now() >= this.nextLook) {
      if (!readNow(this.url)) this.raisedAt = performance.now();
      this.nextLook = performance.now() + MILLISECONDS_BETWEEN_LOOKS;
    }
    if (this.raisedAt !== undefined && this.hasWork) this.lastWorkAt = performance.now();
    return this.raisedAt !== undefined;
  }

  /** Whether the cell is to end now. Work that hands over what it has gets a moment for that first. */
  get isCellOver(): boolean {
    if (!this.isRaised) return false;
    const now = performance.now();
    return now > this.lastWorkAt + MILLISECONDS_TO_FINISH || now > (this.raisedAt as number) + MILLISECONDS_FOR_WORK;
  }
}
