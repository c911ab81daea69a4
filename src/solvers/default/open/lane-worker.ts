// The script of the thread on which the search from below runs.
import { Budget } from "../../../support/budget.js";
import { answerRequests } from "../../../support/threads.js";
import { type BoundReport, Lane, type TurnReport } from "./lane.js";
import type { TurnRequest } from "./lane-host.js";

let turns: Lane | undefined;

answerRequests<TurnRequest, BoundReport, TurnReport>(({ setup, turn }, tell) => {
  turns ??= new Lane(setup, { budget: new Budget(), time: (_, work) => work() }, tell);
  return turns.take(turn, () => false);
});
