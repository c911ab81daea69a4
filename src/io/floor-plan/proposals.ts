import type { Answer } from "./doubt.js";
import { type Key, tellingKeys } from "./keys.js";
import { boxAreaOf, type Ruler } from "./ruler.js";
import { ALL, numbersOf, type ShapeIndex, selectorOf } from "./selectors.js";
import { hasArea, pointsOf, type Shape } from "./shapes.js";

/* The roles that the names in a file suggest. They are only ever offered, never taken. */

const KIND_KEY = /^(layer|class|group|indoor|category|(feature_)?type|kind)$/;
const LEVEL_KEY = /^(level|floor)(_id)?$/;
const word = (words: string): RegExp => new RegExp(`(?<![a-z])(${words})(?![a-z])`);
const FLOOR = word("(floor|room|space|area|corridor|hall|outline|threshold)s?|walkable[a-z]*");
const WALL = /wall(?![a-z]{2})|(?<![a-z])(wand|wände|mur|murs|muro|muros)(?![a-z])/;
export const OBSTACLE = word("(obstacle|column|pillar|hole)s?");
const DOOR = word("(door|opening)s?");
const WINDOW = word("windows?");
export const WHITE = /^(white|#fff|#ffffff)$/i;
/** An unpainted shape that spans this share of the drawing is its sheet. */
const SHEET = 0.8;

/** What the values of one key suggest, for the shapes of one level. */
function byNames(name: string, key: Key, shapes: readonly Shape[], level: string, ruler: Ruler): Answer[] {
  const onLevel = new Set(shapes);
  const shapesOf = (values: readonly string[]): Shape[] =>
    values.flatMap((value) => key.get(value) ?? []).filter((shape) => onLevel.has(shape));
  const spanOf = (values: readonly string[]): number => boxAreaOf(shapesOf(values).flatMap(pointsOf), ruler);
  const values = [...key.keys()]
    .filter((value) => shapesOf([value]).length > 0 && shapesOf([value]).length < shapes.length)
    .sort((a, b) => shapesOf([b]).length - shapesOf([a]).length);
  const [areas, walls, obstacles, doors, windows] = [FLOOR, WALL, OBSTACLE, DOOR, WINDOW].map((words) =>
    values.filter((value) => words.test(value)),
  );
  const outlines = areas.filter((value) => value.includes("outline"));
  const floors = outlines.length > 0 ? outlines : areas.filter((value) => !doors.includes(value));
  const flag = (role: keyof Answer, taken: readonly string[]): Answer =>
    taken.length > 0 ? { [role]: selectorOf(name, taken) + level } : {};
  const closedOnes = (list: readonly string[]): string[] => list.filter((value) => shapesOf([value]).every(hasArea));
  const asWalls = (taken: readonly string[]): Answer => ({
    ...flag("walls", taken),
    ...flag("obstacles", obstacles),
    ...flag("openings", closedOnes(doors)),
  });

  const answers: Answer[] = [];
  if (floors.length > 0) {
    const filled = { ...flag("outline", floors), ...flag("obstacles", obstacles) };
    const walled = { ...flag("outline", floors), ...flag("obstacles", [...obstacles, ...walls, ...windows]) };
    const rooms = floors.filter((value) => value.includes("room"));
    // Thresholds join the rooms through their walls. Where doors lie on the rooms' edges instead, or no walls are drawn,
    // those edges are walls.
    if (floors.some((value) => value.includes("threshold"))) answers.push(filled);
    else if (rooms.length > 0 && (doors.length > 0 || walls.length === 0))
      answers.push({ ...asWalls([...rooms, ...walls]), ...flag("outline", floors), ...flag("openings", doors) });
    answers.push(walled);
  }
  if (name !== "layer" && walls.length === 0) return answers;
  // A plan's shell is often on a layer of another name than its inner walls.
  const [widest] = values.toSorted((a, b) => spanOf([b]) - spanOf([a]));
  if (!widest) return answers;
  const withShell = (taken: readonly string[]): string[] =>
    spanOf(taken) > spanOf([widest]) / 2 ? [...taken] : [widest, ...taken];
  // Windows and doors that are drawn with lines shut the gaps in the walls.
  const fittings = [...windows, ...doors.filter((value) => !closedOnes(doors).includes(value))];
  const main = withShell(walls.slice(0, 1));
  return answers.concat([[...main, ...fittings], main, withShell(walls)].map(asWalls));
}

/** What has a stroke is a wall, or only what has the ink of the shell. White patches and strokes on top of them are doors. */
function byPaint({ keys }: ShapeIndex, ruler: Ruler): Answer[] {
  const strokes: Key = keys.get("stroke") ?? new Map();
  const spanOf = (ink: string): number => boxAreaOf(strokes.get(ink)?.flatMap(pointsOf) ?? [], ruler);
  const inks = [...strokes.keys()]
    .filter((ink) => ink !== "none" && !WHITE.test(ink))
    .sort((a, b) => spanOf(b) - spanOf(a));
  const unstroked = new Set(strokes.get("none"));
  const patches = [...(keys.get("fill") ?? [])].filter(([, shapes]) => shapes.some((shape) => unstroked.has(shape)));
  const doors = [
    ...patches.flatMap(([fill]) => (WHITE.test(fill) ? `${selectorOf("fill", [fill])}&stroke=none` : [])),
    ...[...strokes.keys()].flatMap((ink) => (WHITE.test(ink) ? selectorOf("stroke", [ink]) : [])),
  ];
  const openings = doors.length > 0 ? { openings: doors } : {};
  const choices = inks.length > 1 ? [inks.slice(0, 1), inks.slice(1), inks] : [inks];
  return inks.length + doors.length > 1 && inks.length > 0
    ? choices.map((some) => ({ walls: selectorOf("stroke", some), ...openings }))
    : [];
}

/** The levels of a building, the fullest first, if it has several. */
export function levelsOf({ keys }: ShapeIndex): { selector: string; shapes: readonly Shape[] }[] {
  const [name, key] = [...keys].find(([other, values]) => LEVEL_KEY.test(other) && values.size > 1) ?? [];
  if (!name || !key) return [];
  return [...key]
    .filter(([value]) => !value.includes(";"))
    .sort((a, b) => b[1].length - a[1].length)
    .map(([value, shapes]) => ({ selector: selectorOf(name, [value]), shapes }));
}

/** Flags that may give a file's floor, the likeliest first. */
export function proposals(index: ShapeIndex, ruler: Ruler): Answer[] {
  const kinds = tellingKeys(index.keys, index.shapes.length).filter(([name]) => KIND_KEY.test(name));
  const named = (shapes: readonly Shape[], level: string): Answer[] =>
    kinds.flatMap(([name, key]) => byNames(name, key, shapes, level, ruler));
  const levels = levelsOf(index).slice(0, 3);
  const byLevel = levels.map(({ selector, shapes }): Answer[] => {
    // Units that are sorted by their use, as in IMDF, are all floor. Their edges are walls.
    const hasOnlyUnits = shapes.every(hasArea);
    return [
      ...(hasOnlyUnits ? [] : named(shapes, `&${selector}`).slice(0, 2)),
      { outline: selector, walls: selector },
      { outline: selector },
    ];
  });
  const answers =
    levels.length > 0
      ? [0, 1, 2].flatMap((rank) => byLevel.flatMap((list) => list[rank] ?? []))
      : [
          ...named(index.shapes, ""),
          ...byPaint(index, ruler),
          { walls: ALL },
          ...(index.shapes.every(hasArea) ? [{ outline: ALL }] : []),
        ];
  const whole = boxAreaOf(index.shapes.flatMap(pointsOf), ruler);
  const sheets = index.shapes.filter(
    (shape) => shape.isUnpainted && boxAreaOf(shape.rings.flat(), ruler) > SHEET * whole,
  );
  const omit = sheets.length > 0 ? { omit: numbersOf(sheets) } : {};
  return [...new Map(answers.map((answer) => [JSON.stringify(answer), { ...answer, ...omit }])).values()];
}
