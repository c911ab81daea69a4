import type { Role } from "../../io/floor-plan/cast.js";
import { commandWords } from "../../io/floor-plan/command.js";
import { type Reading, withAnswer } from "../../io/floor-plan/readings.js";
import { Keeper } from "../keeper.js";
import { Board, REACH } from "./board.js";
import { CHOICE_FORMAT, Choice, type KeptChoice, LENGTHS, MOST_ROWS } from "./choice.js";
import type { ChooserOpening, KeyChoices, Outcome, Path, Sketch } from "./protocol.js";

const COLUMNS: readonly (readonly [Role | undefined, string])[] = [
  [undefined, "nothing"],
  ["walls", "walls"],
  ["obstacles", "obstacles"],
  ["outline", "floor"],
  ["openings", "doors"],
];

function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** A coordinate with no more digits than a click can mean. */
function clicked(value: number, pixel: number): string {
  return String(Number(value.toFixed(Math.min(20, Math.max(0, Math.ceil(-Math.log10(pixel)))))));
}

/** What is typed for a length: a bare number, or text with a unit. */
function lengthOf(typed: string): number | string | undefined {
  const text = typed.trim();
  if (text === "") return undefined;
  return Number.isNaN(Number(text)) ? text : Number(text);
}

class Chooser {
  private readonly path: string;
  private readonly sketch: Sketch;
  private readonly worker: Worker;
  private readonly keeper: Keeper<KeptChoice>;
  private choice: Choice;
  private readonly board: Board;
  private outcome: Outcome | undefined;
  /** The flags that the worker is busy with, as JSON. */
  private asked: string | undefined;
  /** Until the user has chosen anything, a doubt is answered by its first reading. */
  private isUntouched: boolean;

  constructor({ path, flags }: ChooserOpening, sketch: Sketch, worker: Worker) {
    this.path = path;
    this.sketch = sketch;
    this.worker = worker;
    this.keeper = new Keeper(CHOICE_FORMAT, byId("opening").textContent, (text) => byId("kept").replaceChildren(text));
    const given = Choice.of(flags, sketch.keys);
    this.choice = this.keeper.restore(Choice.unpack) ?? given;
    this.isUntouched = JSON.stringify(this.choice.flags) === JSON.stringify(given.flags);
    this.board = new Board(byId("board"), sketch, (place) => this.toggleInside(place));
    worker.onmessage = ({ data }: MessageEvent<Outcome>) => this.receive(data);
    const menu = byId<HTMLSelectElement>("key");
    for (const { name, values } of sketch.keys) menu.append(new Option(`${name} (${values.length})`));
    menu.onchange = () => this.listValues(sketch.keys[menu.selectedIndex]);
    byId("start-again").onclick = () => {
      this.choice = Choice.of(flags, sketch.keys);
      this.showChoice();
      this.changed();
      this.isUntouched = true;
    };
    this.showChoice();
    this.update();
  }

  /** Fills the controls, and lists the values of the first key that has a tick. */
  private showChoice(): void {
    const { keys } = this.sketch;
    const ticked = Math.max(
      0,
      keys.findIndex(({ name }) => this.choice.ticks.get(name)?.size),
    );
    byId<HTMLSelectElement>("key").selectedIndex = ticked;
    this.listValues(keys[ticked]);
    this.bindControls();
    this.listFlags();
  }

  /** A box to untick for each flag that neither the table nor a field shows. */
  private listFlags(): void {
    const { choice } = this;
    const given = Object.entries(choice.others).filter(
      ([name, value]) => value !== undefined && !LENGTHS.some((length) => length === name),
    );
    const boxes = given.map(([name, value]) => {
      const box = Object.assign(element("input"), { type: "checkbox", checked: true });
      box.onchange = () => {
        choice.others = { ...choice.others, [name]: box.checked ? value : undefined };
        this.changed();
      };
      return element(
        "label",
        box,
        " ",
        element(
          "code",
          commandWords("", "", { [name]: value })
            .slice(3)
            .join(" "),
        ),
      );
    });
    byId("flags").replaceChildren(...boxes);
  }

  /** Offers the readings of a doubt. They stay until the next doubt, so that one can go from one to another. */
  private listReadings(readings: readonly Reading[]): void {
    const { flags } = this.choice;
    const take = (reading: Reading): void => {
      this.choice = Choice.of(withAnswer(flags, reading.flags), this.sketch.keys);
      this.showChoice();
    };
    const radios = readings.map((reading, i) => {
      const radio = Object.assign(element("input"), {
        type: "radio",
        name: "reading",
        checked: i === 0 && this.isUntouched,
      });
      radio.onclick = () => {
        take(reading);
        this.changed();
        radio.checked = true;
      };
      return element("label", radio, ` Reading ${i + 1}: ${reading.summary}`);
    });
    byId("readings").replaceChildren(...radios);
    if (!this.isUntouched || readings.length === 0) return;
    this.isUntouched = false;
    take(readings[0]);
    this.update();
  }

  private changed(): void {
    this.isUntouched = false;
    for (const radio of byId("readings").querySelectorAll("input")) radio.checked = false;
    this.keeper.keep(() => this.choice.pack());
    byId("kept").replaceChildren();
    this.update();
  }

  private bindControls(): void {
    const { choice } = this;
    for (const name of LENGTHS) {
      const field = byId<HTMLInputElement>(name);
      field.value = String(choice.others[name] ?? "");
      field.oninput = () => {
        choice.others = { ...choice.others, [name]: lengthOf(field.value) };
        this.changed();
      };
    }
    byId("fit").onclick = () => this.board.fit();
    byId("every").onclick = () => {
      choice.inside = [];
      this.changed();
    };
    byId("copy").onclick = () => {
      getSelection()?.selectAllChildren(byId("command"));
      // Where the page may not write to the clipboard, the command is at least selected.
      navigator.clipboard?.writeText(byId("command").textContent ?? "").catch(() => {});
    };
  }

  private row(
    name: string,
    shapes: readonly number[],
    role: Role | undefined,
    choose: (role?: Role) => void,
  ): HTMLElement {
    const group = shapes.length > 0 ? `value ${name}` : "rest";
    const cells = COLUMNS.map(([option, word]) => {
      const radio = Object.assign(element("input"), {
        type: "radio",
        name: group,
        checked: option === role,
        ariaLabel: `${name}: ${word}`,
      });
      radio.onchange = () => {
        choose(option);
        this.changed();
      };
      return element("td", element("label", radio));
    });
    const row = element(
      "tr",
      element("th", name, element("small", shapes.length > 0 ? ` ${shapes.length}` : "")),
      ...cells,
    );
    row.onpointerenter = () => this.paint(shapes);
    row.onpointerleave = () => this.paint();
    return row;
  }

  private listValues({ name, values }: KeyChoices): void {
    const { choice } = this;
    const rows = values
      .slice(0, MOST_ROWS)
      .map(([value, shapes]) =>
        this.row(value, shapes, choice.roleOf(name, value), (role) => choice.tick(name, value, role)),
      );
    const rest = this.row("all others", [], choice.rest, (role) => {
      choice.rest = role;
    });
    byId("values").replaceChildren(...rows, rest);
  }

  private toggleInside(place: Path): void {
    const { choice } = this;
    const { pixel } = this.board;
    const isNear = (point: readonly string[]): boolean =>
      point.every((value, axis) => Math.abs(Number(value) - place[axis]) < REACH * pixel[axis]);
    choice.inside = choice.inside.some(isNear)
      ? choice.inside.filter((point) => !isNear(point))
      : [...choice.inside, place.map((value, axis) => clicked(value, pixel[axis]))];
    this.changed();
  }

  private paint(pointedAt: readonly number[] = []): void {
    const { choice, sketch, outcome } = this;
    const roles = sketch.shapes.map(() => choice.rest);
    for (const { name, values } of sketch.keys.filter((key) => choice.ticks.has(key.name))) {
      for (const [value, shapes] of values)
        for (const shape of shapes) roles[shape] = choice.roleOf(name, value) ?? roles[shape];
    }
    this.board.show({ roles, pointedAt, outcome, inside: choice.inside.map((point) => point.map(Number)) });
  }

  private update(): void {
    const { flags } = this.choice;
    // With each word in a box of its own, no line breaks at a flag's hyphens.
    const words = commandWords("solve", this.path, flags).flatMap((word) => [" ", element("span", word)]);
    byId("command").replaceChildren(...words.slice(1));
    byId("every").hidden = !flags.inside;
    byId("result").ariaBusy = "true";
    this.paint();
    if (this.asked !== undefined) return;
    this.asked = JSON.stringify(flags);
    this.worker.postMessage(flags);
  }

  private receive(outcome: Outcome): void {
    const isStale = this.asked !== JSON.stringify(this.choice.flags);
    this.asked = undefined;
    if (isStale) {
      this.update();
      return;
    }
    this.outcome = outcome;
    byId("result").ariaBusy = "false";
    byId("status").textContent = outcome.text;
    byId("status").className = outcome.rooms.length > 0 ? "floor" : "fault";
    byId("notes").replaceChildren(...this.sketch.notes.concat(outcome.notes).map((note) => element("li", note)));
    this.paint();
    if (outcome.readings) this.listReadings(outcome.readings);
  }
}

export function startPage(): void {
  const opening: ChooserOpening = JSON.parse(byId("opening").textContent ?? "");
  document.title = `${opening.title}: choose the floor`;
  byId("title").textContent = opening.title;
  const script = new Blob([byId("script").textContent ?? ""], { type: "text/javascript" });
  const worker = new Worker(URL.createObjectURL(script));
  worker.onerror = ({ message }) => {
    byId("status").textContent = message;
  };
  worker.onmessage = ({ data }: MessageEvent<Sketch>) => new Chooser(opening, data, worker);
  worker.postMessage(opening);
}
