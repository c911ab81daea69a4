import { setTimeout } from "node:timers/promises";
import type { StopFlag } from "../../../support/interrupt.js";
import type { Link } from "../link.js";
import { cutOffMainThread } from "./cut-off.js";

/** How long a solve or an experiment may take to hand over what it has. */
const SECONDS_TO_HAND_OVER = 10;
/** How long the rest of the cell then gets, to show that answer. */
const SECONDS_TO_SHOW = 5;
/** How long the main thread gets to give up the cell by itself. */
const SECONDS_TO_GIVE_UP = 0.5;

/** The request that is being stopped. */
export interface Target {
  readonly hasEnded: () => boolean;
  /** Asks the main thread to give it up, which it hears if it is waiting or in the user's own code. */
  readonly abandon: () => void;
}

/** One press of Stop, in steps of rising force. The flag is raised already. */
export class Stop {
  private isUrgent: boolean = false;

  constructor(private readonly target: Target) {}

  /** A second press does not wait for an answer. */
  hurry(): void {
    this.isUrgent = true;
  }

  async carryOut(flag: StopFlag, link: Link, hadWork: boolean): Promise<void> {
    if (hadWork) {
      await this.wait(SECONDS_TO_HAND_OVER, () => this.isUrgent || !flag.hasWork);
      await this.wait(SECONDS_TO_SHOW, () => this.isUrgent || flag.hasWork);
    }
    while (!this.target.hasEnded()) {
      this.target.abandon();
      await this.wait(SECONDS_TO_GIVE_UP, () => false);
      if (this.target.hasEnded()) return;
      await link.unlessShielded(cutOffMainThread);
    }
  }

  private async wait(seconds: number, isEnough: () => boolean): Promise<void> {
    const end = performance.now() + 1000 * seconds;
    while (performance.now() < end && !this.target.hasEnded() && !isEnough()) await setTimeout(20);
  }
}
