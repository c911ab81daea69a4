// The script of the thread on which the lower-bound search runs.
import { Budget } from "../../../support/budget.js";
import { answerRequests } from "../../../support/threads.js";
import type { TurnRequest } from "./lower-bound-host.js";
import { type BoundReport, LowerBoundTurns, type TurnReport } from "./lower-bound-turns.js";

let turns: LowerBoundTurns | undefined;

answerRequests<TurnRequest, BoundReport, TurnReport>(({ setup, turn }, tell) => {
  turns ??= new LowerBoundTurns(setup, { budget: new Budget(), time: (_, work) => work() });
  return turns.take(turn, tell, () => false);
});
