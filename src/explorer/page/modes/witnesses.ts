import { toPoint } from "../../../geometry/exact/point.js";
import { PointIndex } from "../../../geometry/visibility/point-index.js";
import { view } from "../../../geometry/visibility/triangular-expansion.js";
import type { Spot } from "../../../io/formats/write/scene.js";
import { counted } from "../../../support/messages.js";
import { OWN } from "../../model/choices.js";
import type { Trace } from "../../model/lighting.js";
import { nearestSpot } from "../../model/nearest.js";
import { packGallery, packPoints, type Scene } from "../../model/scene.js";
import type { AvpPicture, AvpRequest, PlacedWitnesses } from "../../worker/avp-job.js";
import { type RunningJob, startJob } from "../../worker/start-job.js";
import type { App } from "../app.js";
import { input, setShown, setText } from "../dom.js";
import { paintGuards, paintView, paintWalls, paintWitnesses, roominess, tracesOf } from "../layers.js";
import { COLOURS, MARKERS } from "../look.js";
import type { Aim, Drag, Mode, Verdict } from "../mode.js";
import type { Painter } from "../painter.js";
import type { StrategyMenus } from "../strategy-menus.js";
import { floorPoints, isAtFloor } from "./guards.js";
import { grabVertex } from "./walls.js";

/** More windows than this are a grey smear, and slow to paint. */
const MOST_WINDOWS = 6000;

/** One choice of strategies on one scene, filled in as the worker answers. */
interface Study {
  readonly scene: Scene;
  job?: RunningJob<AvpPicture>;
  witnesses?: PlacedWitnesses;
  index?: PointIndex;
  picture?: AvpPicture;
  /** The point that was tapped, and the witnesses that it sees. */
  probe?: { readonly spot: Spot; readonly trace: Trace; readonly seen: readonly Spot[] };
}

function* pairs(trace: readonly number[]): Generator<Spot> {
  for (let i = 0; i < trace.length; i += 2) yield [trace[i], trace[i + 1]];
}

function paintAvps(painter: Painter, picture: AvpPicture, room: number): void {
  const { light, shadow, thin, windows } = picture;
  if (input("show-light").checked) painter.fill(light, COLOURS.light);
  if (input("show-shadow").checked) {
    painter.fill(shadow, COLOURS.shadow);
    painter.hatch(shadow, COLOURS.chosen);
  }
  if (input("show-windows").checked && windows.length <= MOST_WINDOWS) painter.stroke(windows, COLOURS.window, 0.5);
  if (!input("show-light").checked) return;
  painter.stroke(thin, COLOURS.ink, 7 * room);
  painter.stroke(thin, COLOURS.light, 5 * room);
}

/** A strategy's witnesses, and the light and shadow AVPs of an arrangement. */
export class WitnessesMode implements Mode {
  readonly name: string = "witnesses";
  private readonly app: App;
  private readonly menus: StrategyMenus;
  private study: Study | undefined;
  /** The last that was finished in a drag. It shows until the next is, so that the picture does not blink. */
  private standIn: Study | undefined;

  constructor(app: App, menus: StrategyMenus) {
    this.app = app;
    this.menus = menus;
    for (const id of ["strategy", "viewers", "candidates"]) app.on(id, "change", () => this.forget());
    for (const id of ["show-light", "show-shadow", "show-windows"]) app.on(id, "change", () => {});
    menus.onChange = () => this.forget();
    app.on("avp-stop", "click", () => this.study?.job?.cancel());
  }

  notice(): void {
    const { study, app } = this;
    const isDragged = app.scene !== app.store.settled;
    if (!study) return;
    if (study.job && app.mode !== this) this.forget();
    // In a drag each job runs to its end, and the next is for wherever the walls are by then.
    if (study.scene === app.scene || (isDragged && study.job)) return;
    const standIn = isDragged ? study : study.job && this.standIn;
    this.forget();
    if (app.mode === this && standIn?.scene.frame === app.scene.frame) this.standIn = standIn;
  }

  grab(aim: Aim): Drag | undefined {
    return grabVertex(this.app, aim);
  }

  show(painter: Painter): Verdict {
    this.study ??= this.begin();
    const { scene } = this.app;
    const { probe, job } = this.study;
    const { witnesses, picture } = (job && this.standIn) || this.study;
    const room = roominess(painter, scene);
    painter.fill(tracesOf(scene), COLOURS.plain);
    if (picture) paintAvps(painter, picture, room);
    paintWalls(painter, scene);
    if (probe) paintView(painter, probe.trace, `${COLOURS.glow}40`);
    painter.mark(pairs(picture?.candidates ?? []), MARKERS.candidate, 4 * room + 1);
    paintWitnesses(painter, scene, witnesses?.spots ?? [], probe?.seen ?? []);
    if (input("viewers").value === "guards") paintGuards(painter, scene, this.app.light);
    if (probe) painter.mark([probe.spot], MARKERS.chosenGuard, 5);
    this.showCounts(picture);
    setShown("avp-busy", job !== undefined);
    if (!witnesses) return { text: job ? "Choosing witnesses…" : "No witnesses" };
    const count = counted(witnesses.points.length, "witness", "witnesses");
    return { text: probe ? `This point sees ${probe.seen.length} of ${count}` : count };
  }

  tap(aim: Aim): void {
    const { study } = this;
    if (!study?.witnesses) return;
    const { scene } = study;
    const { points, spots } = study.witnesses;
    study.probe = undefined;
    if (!isAtFloor(scene, aim)) return;
    const witness = points[nearestSpot(spots, aim.spot, aim.reach / 2)];
    const at = witness ? toPoint(witness) : floorPoints(scene, aim)[0];
    if (!scene.gallery.contains(at)) return;
    const sight = view(scene.gallery, at);
    study.index ??= new PointIndex(scene.gallery.mesh, points.map(toPoint));
    const seen = study.index.seenBy(sight).map((i) => spots[i]);
    study.probe = { spot: scene.frame.place(at), trace: scene.frame.trace(sight.boundary), seen };
  }

  keyAction(key: string): (() => void) | undefined {
    const { study } = this;
    return key === "Escape" && study ? () => Object.assign(study, { probe: undefined }) : undefined;
  }

  private showCounts(picture: AvpPicture | undefined): void {
    const count = (value: number | undefined): string => value?.toLocaleString("en") ?? "–";
    setText("light-count", count(picture?.lightCount));
    setText("shadow-count", count(picture?.shadowCount));
    setText("face-count", count(picture?.faces));
    setShown("too-many-windows", (picture?.windows.length ?? 0) > MOST_WINDOWS);
  }

  private forget(): void {
    this.study?.job?.cancel();
    this.study = undefined;
    this.standIn = undefined;
  }

  private request({ model, gallery, guards, frame }: Scene): AvpRequest {
    const viewers = { vertices: gallery.vertices, guards: guards.filter((guard) => gallery.contains(guard)) }[
      input("viewers").value
    ];
    this.menus.update(model.rooms);
    return {
      gallery: packGallery(gallery),
      corners: packPoints(frame.corners),
      yScale: frame.yScale,
      witnesses: this.menus.witnesses("strategy"),
      viewers: viewers && packPoints(viewers),
      placement: input("candidates").value,
    };
  }

  private begin(): Study {
    const { app } = this;
    const study: Study = { scene: app.scene };
    const request = this.request(study.scene);
    const start = [request.witnesses, request.placement].includes(OWN) ? app.kernel.startJob : startJob;
    study.job = start("findAvps", request, (witnesses) => {
      study.witnesses = witnesses;
      app.redraw();
    });
    study.job.result
      .then((picture) => Object.assign(study, { picture }))
      .catch((error) => app.complain(error))
      .finally(() => {
        study.job = undefined;
        this.notice();
        app.redraw();
      });
    return study;
  }
}
