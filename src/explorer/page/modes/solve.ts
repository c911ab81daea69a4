import { counted } from "../../../support/messages.js";
import type { Answer } from "../../model/answers.js";
import { withGuards, withProblem } from "../../model/edits.js";
import type { Replay, Still } from "../../model/replay.js";
import type { App } from "../app.js";
import { type ChartStep, showBounds } from "../bounds-chart.js";
import { element, input, setEnabled, setShown, setText } from "../dom.js";
import { paintGuards, paintLight, paintWitnesses } from "../layers.js";
import { MARKERS } from "../look.js";
import type { Aim, Drag, Mode, Verdict } from "../mode.js";
import type { Painter } from "../painter.js";
import { PROBLEM_MENUS, readForm, showForm } from "../solve-form.js";
import { Solving } from "../solving.js";
import type { StrategyMenus } from "../strategy-menus.js";
import { shareInWords, verdictOn } from "../verdict.js";
import { grabVertex } from "./walls.js";

const MILLISECONDS_A_ROUND = 700;

function outcome({ scene: { model }, solution }: Answer): string {
  const { status, ended, lowerBound, guards, seconds, problem, share = 1, shareBound = 1 } = solution;
  const count = counted(guards.length, problem && problem.guards !== "point" ? `${problem.guards} guard` : "guard");
  const whole = problem?.cover === "walls" ? `${count} for the walls` : count;
  const what = share < 1 ? `${count} for ${shareInWords(model, share)}` : whole;
  if (status === undefined) return `Cut off in mid-round. Its last guards were made into a cover of ${guards.length}.`;
  if (status === "optimal") return `Optimal: ${what}, proven in ${seconds?.toFixed(2)}\u00a0s.`;
  const why = {
    finished: "Finished",
    "time-limit": "Out of time",
    "work-limit": "Out of work",
    interrupted: "Stopped",
  }[ended ?? "finished"];
  if (model.seeksShare && share < 1)
    return `${why} with ${what}.${shareBound < 1 ? ` So many cover at most ${Math.ceil(1000 * shareBound) / 10}%.` : ""}`;
  return `${why} with ${what}. At least ${lowerBound} ${lowerBound === 1 ? "is" : "are"} needed.`;
}

function stillOf({ scene, solution: { witnesses = [] } }: Answer): Still {
  return { guards: scene.guards, witnesses: witnesses.map(scene.frame.place), added: [] };
}

/**
 * Solve, and step through the rounds. The steps are the rounds and then the answer. They show only while they fit the scene,
 * so the tab follows Undo and edits. No edit ends a solve, but for a drag in this tab, which starts it anew.
 */
export class SolveMode implements Mode {
  readonly name: string = "solve";
  private readonly app: App;
  private readonly menus: StrategyMenus;
  private solving: Solving | undefined;
  /** The rounds that `chosen` counts in. */
  private stepped: Replay | undefined;
  /** The step on show. Without one, it is the latest. */
  private chosen: number | undefined;
  private player: ReturnType<typeof setInterval> | undefined;

  constructor(app: App, menus: StrategyMenus) {
    this.app = app;
    this.menus = menus;
    app.on("solve", "click", () => (this.isBusy ? this.solving?.stop() : this.start()));
    app.on("solve-solver", "change", () => showForm(app.scene.model));
    for (const name of PROBLEM_MENUS) {
      const chosen = () => ({ ...app.scene.model.problem, [name]: input(`solve-${name}`).value });
      app.on(`solve-${name}`, "change", () => app.commit(withProblem(app.scene, chosen())));
    }
    app.on("show-answer", "click", () => this.showAnswer(this.answerAside as Answer));
    app.on("round", "input", () => this.jump(input("round").valueAsNumber));
    app.on("round-back", "click", () => this.jump(this.step - 1));
    app.on("round-next", "click", () => this.jump(this.step + 1));
    app.on("round-play", "click", () => (this.player ? this.pause() : this.play()));
  }

  notice(): void {
    if (this.app.mode !== this || this.stepped !== this.replay) this.pause();
    if (this.stepped !== this.replay) this.chosen = undefined;
  }

  show(painter: Painter): Verdict {
    const { scene, lighting, solution } = this.app;
    const { step, replay, answer } = this;
    const isRound = replay !== undefined && step >= 0 && step < replay.rounds.length;
    const still = isRound ? replay.still(step) : answer && stillOf(answer);
    // A round does not say where its cones look.
    const isUnlit = isRound && scene.model.hasHeadings;
    const light = lighting.of(isUnlit ? [] : (still?.guards ?? scene.guards), scene.headings);
    paintLight(painter, scene, light);
    paintWitnesses(painter, scene, still?.witnesses ?? [], still?.added ?? []);
    paintGuards(painter, scene, light);
    if (isUnlit) painter.mark((still?.guards ?? []).map(scene.frame.place), MARKERS.guard, 6);
    this.showControls();
    if (still) this.showStep(isRound ? `Round ${step + 1} of ${replay.rounds.length}` : "The answer", still);
    if (isUnlit) return { text: `Round ${step + 1}: ${counted(still?.guards.length ?? 0, "guard")} tried` };
    const verdict = verdictOn(light, isRound ? undefined : solution);
    return isRound ? { ...verdict, text: `Round ${step + 1}: ${verdict.text}` } : verdict;
  }

  grab(aim: Aim): Drag | undefined {
    const { app } = this;
    const drag = grabVertex(app, aim);
    const { settled } = app.store;
    const end = (): void => {
      drag?.end();
      if (!this.solving || app.store.settled === settled) return;
      this.solving.stop();
      this.start().catch((error) => app.complain(error));
    };
    return drag && { ...drag, end };
  }

  keyAction(key: string): (() => void) | undefined {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
    return by && this.count > 0 ? () => this.jump(this.step + by) : undefined;
  }

  private get isBusy(): boolean {
    return this.solving !== undefined && this.solving.state !== "over";
  }

  /** The answer that the scene shows, unless a solve is under way. */
  private get answer(): Answer | undefined {
    return this.isBusy ? undefined : this.app.answers.shownIn(this.app.scene);
  }

  /** An answer that the scene has moved away from. */
  private get answerAside(): Answer | undefined {
    return this.isBusy || this.answer ? undefined : this.app.answers.latest;
  }

  private get replay(): Replay | undefined {
    if (!this.isBusy) return this.answer?.replay;
    return this.solving?.scene.model === this.app.scene.model ? this.solving.replay : undefined;
  }

  private get count(): number {
    return (this.replay?.rounds.length ?? 0) + (this.answer ? 1 : 0);
  }

  private get status(): string {
    const { answer, answerAside } = this;
    if (answer) return outcome(answer);
    if (answerAside?.scene.model === this.app.scene.model) return "These are not the solver's guards.";
    if (answerAside) return "The last solve was for other walls or conditions.";
    if (!this.isBusy) return "";
    if (this.solving?.state === "stopping") return "Stopping…";
    return this.replay ? "Solving…" : "Still solving with the walls and conditions of before…";
  }

  private get step(): number {
    return this.chosen ?? this.count - 1;
  }

  private showControls(): void {
    const { isBusy, count, step } = this;
    this.menus.update(this.app.scene.model.rooms);
    showForm(this.app.scene.model);
    setText("solve", isBusy ? "Stop" : "Solve");
    setText("outcome", this.status);
    setShown("show-answer", this.answerAside !== undefined);
    element("outcome").classList.toggle("busy", isBusy);
    setShown("rounds", count > 0);
    Object.assign(input("round"), { max: `${count - 1}`, value: `${step}` });
    setEnabled("round-back", step > 0);
    setEnabled("round-next", step < count - 1);
    setText("round-play", this.player ? "Pause" : "Play");
  }

  private showStep(name: string, { guards, witnesses }: Still): void {
    const rounds = this.replay?.rounds ?? [];
    const steps: ChartStep[] = rounds.map((round) => ({ ...round, tried: round.guards.length }));
    if (this.answer) {
      const { lowerBound = rounds.at(-1)?.lowerBound ?? 1, guards: cover } = this.answer.solution;
      steps.push({ lowerBound, upperBound: cover.length, tried: cover.length });
    }
    showBounds(steps, this.step);
    setText("round-name", name);
    input("round").setAttribute("aria-valuetext", name);
    setText("upper-bound", `${steps[this.step].upperBound}`);
    setText("lower-bound", `${steps[this.step].lowerBound}`);
    setText("tried-count", `${guards.length}`);
    setText("witness-count", `${witnesses.length}`);
  }

  private async start(): Promise<void> {
    const { app } = this;
    const { scene } = app;
    const solving = new Solving(scene, readForm(this.menus, scene.model), app.kernel, () => {
      if (app.mode === this) app.redraw();
    });
    this.solving = solving;
    this.notice();
    const solution = await solving.result.finally(() => app.redraw());
    if (!solution || this.solving !== solving) return;
    const answer = { scene: withGuards(scene, solution.guards, solution.headings), solution, replay: solving.replay };
    app.answers.add(answer);
    if (app.store.settled.model === scene.model) this.showAnswer(answer);
    else app.say("The solve has ended, for the walls and conditions of before. The Solve tab has its answer.");
  }

  private showAnswer({ scene }: Answer): void {
    const { app } = this;
    const { settled } = app.store;
    app.store.commit(scene);
    if (settled.model !== scene.model) app.say("This is what was solved. Undo brings back your changes.");
    else if (settled.guards.length > 0) app.say("These are the solver's guards. Undo brings back the ones before.");
  }

  private go(step: number): void {
    this.stepped = this.replay;
    this.chosen = step >= this.count - 1 ? undefined : Math.max(0, step);
    this.app.redraw();
  }

  private jump(step: number): void {
    this.pause();
    this.go(step);
  }

  private play(): void {
    this.go(this.chosen ?? 0);
    this.player = setInterval(() => {
      this.go(this.step + 1);
      if (this.chosen === undefined) this.pause();
    }, MILLISECONDS_A_ROUND);
  }

  private pause(): void {
    clearInterval(this.player);
    this.player = undefined;
  }
}
