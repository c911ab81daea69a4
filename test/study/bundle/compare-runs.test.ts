import { expect, test } from "vitest";
import { compareRuns } from "../../../src/study/node/bundle/compare-runs.js";

const round = (round, witnesses) => ({ round, seconds: 1, lowerBound: 2, upperBound: 3, witnesses, candidates: 9 });
const run = {
  outcome: "work-limit",
  status: "feasible",
  lowerBound: 2,
  upperBound: 3,
  work: 1000,
  rounds: [round(1, 4), round(2, 5), round(3, 6)],
  seconds: 1,
  timeLimit: 10,
  environment: { packages: { agplab: "0.3.0" } },
  inputs: { "variable:K": "a" },
};

test("times and machines may differ", () => {
  const rounds = run.rounds.map((one) => ({ ...one, seconds: 7 }));
  const environment = { ...run.environment, cpu: "another" };
  expect(compareRuns(run, { ...run, seconds: 9, rounds, environment })).toEqual({ kind: "same" });
});

test.each([
  [{ work: 1001 }, "work is 1000 here, and 1001 in the bundle"],
  [{ work: undefined }, "work is 1000 here, and missing"],
  [{ lowerBound: 1 }, "lowerBound is 2 here"],
  [{ outcome: "error" }, "outcome"],
  [{ share: 0.5 }, "share"],
  [{ rounds: run.rounds.slice(0, 2) }, "in round 3"],
  [{ rounds: [...run.rounds, round(4, 7)] }, "in round 4"],
  [{ rounds: run.rounds.with(1, round(2, 6)) }, "in round 2, witnesses is 5 here, and 6"],
  [{ work: 1, inputs: { "variable:K": "b" } }, "the variable K is not what it was"],
  [{ work: 1, environment: { packages: { agplab: "0.2.0" } } }, "made by agplab 0.2.0"],
])("a deposited run with %j differs", (edit, reason) => {
  expect(compareRuns({ ...run, ...edit }, run)).toEqual({ kind: "different", reason: expect.stringContaining(reason) });
});

test("a run that the clock ended is compared as far as it went, and may not be an easy one", () => {
  const late = { ...run, outcome: "time-limit", work: 5 };
  expect(compareRuns(late, { ...late, work: 9, rounds: [round(1, 4), round(2, 0)] }).kind).toBe("unconfirmed");
  expect(compareRuns(late, { ...late, rounds: run.rounds.with(0, round(1, 0)) }).kind).toBe("different");
  expect(compareRuns(late, { ...run, outcome: "finished", seconds: 5 }).kind).toBe("unconfirmed");
  expect(compareRuns(late, { ...run, outcome: "finished", seconds: 0.1 }).reason).toContain(
    "finishes in 0.10 of its 10",
  );
});
