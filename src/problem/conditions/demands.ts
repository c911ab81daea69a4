import { counted } from "../../support/messages.js";
import type { Condition } from "./condition.js";

/* How often and how much must be covered, and by how many. */

const MOST_TIMES = 100;

export const times: Condition<number> = {
  spec: { kind: "number", least: 1, isInteger: true, description: "cover every point by this many guards" },
  field: { label: "Times seen", placeholder: "1" },
  inWords: (count) => `a point needs ${counted(count, "guard")}`,
  clash: (count) =>
    count > MOST_TIMES ? `the option times must be at most ${MOST_TIMES}, but is ${count}` : undefined,
  isBinding: (count) => count > 1,
};

export const share: Condition<number> = {
  spec: { kind: "positive", most: 1, description: "cover at least this share, such as 0.99" },
  field: { label: "Share", placeholder: "1: solve for all of it" },
  inWords: (least) => `a share of ${least} is enough`,
  clash: (_, problem: { mostGuards?: number }) =>
    problem.mostGuards === undefined ? undefined : "give the share to cover or the most guards to use, but not both",
  isBinding: (least) => least < 1,
};

export const mostGuards: Condition<number> = {
  spec: { kind: "number", least: 0, isInteger: true, description: "cover the largest share with so many guards" },
  field: { label: "Most guards", placeholder: "as many as it takes" },
  inWords: (most) => `there may be ${counted(most, "guard")} at most`,
  fault: (most, { length }) =>
    length > most ? `there are ${length} guards, but at most ${most} are allowed` : undefined,
};
