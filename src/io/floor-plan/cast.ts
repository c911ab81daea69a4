import { InputError } from "../../support/input-error.js";
import { closeChains } from "./chains.js";
import { ALL, LINES, REST, type Selector, type ShapeIndex } from "./selectors.js";
import { hasArea, hasLines, labelsOf, type Note, type Shape } from "./shapes.js";

export const ROLES = ["outline", "obstacles", "walls", "openings"] as const;
export type Role = (typeof ROLES)[number];

export interface RoleOptions {
  /** The shapes whose union is the floor. By default what the walls enclose, or else all that have no other role. */
  readonly outline?: Selector;
  /** The shapes that block sight. They may touch, overlap and stick out. An open line among them is a wall. */
  readonly obstacles?: Selector;
  /** The lines, and the shapes whose outlines, are walls. */
  readonly walls?: Selector;
  /** The shapes that are cut out of the obstacles and the walls, such as doors. */
  readonly openings?: Selector;
  /** The shapes that are left out, whatever other option takes them, such as the frame of a sheet. */
  readonly omit?: Selector;
  /** The outline is the box round all shapes, grown by this much. */
  readonly margin?: number;
}

/** The shapes in each role. Those of the outline and the obstacles have an area. With no outline, the walls enclose the floor. */
export interface Cast extends Readonly<Record<Role, readonly Shape[]>> {
  /** The shapes that have no role. */
  readonly spare: readonly Shape[];
}

export const NO_CAST: Cast = { outline: [], obstacles: [], walls: [], openings: [], spare: [] };

/** The selectors of each role. What is left over is the outline, or with a margin the obstacles, unless there are walls. */
function selectorsOf(options: RoleOptions): Record<Role, readonly string[]> {
  const hasMargin = options.margin !== undefined;
  if (hasMargin && options.outline) throw new InputError("--margin makes the outline, so leave out --outline");
  const listOf = (role: Role, isDefault: boolean): readonly string[] =>
    [options[role] ?? (isDefault ? REST : [])].flat();
  const selectors = {
    outline: listOf("outline", !hasMargin && !options.walls),
    obstacles: listOf("obstacles", hasMargin && !options.walls),
    walls: listOf("walls", false),
    openings: listOf("openings", false),
  };
  if (ROLES.filter((role) => selectors[role].includes(REST)).length > 1)
    throw new InputError("only one role can take the rest: say which shapes are the outline, or give --margin");
  return selectors;
}

function chosenShapes(
  index: ShapeIndex,
  options: RoleOptions,
  kept: readonly Shape[],
  zoned: ReadonlySet<Shape>,
  note: Note,
): Cast {
  const selectors = selectorsOf(options);
  const hasPaint = kept.some((shape) => !shape.isUnpainted);
  const isFree = (shape: Shape): boolean => !shape.mayBePaper && !(shape.isUnpainted && hasPaint) && !zoned.has(shape);
  const namesShapes = (text: string): boolean => ![ALL, LINES, REST].includes(text);
  const named = ROLES.map((role) => new Set(index.select(selectors[role].filter(namesShapes), note)));
  // To the selector of open lines, those that join into a ring are one closed shape.
  const takesLines = ROLES.map((role) => selectors[role].includes(LINES));
  const isUnnamedLine = (shape: Shape): boolean =>
    hasLines(shape) && isFree(shape) && !named.some((set) => set.has(shape));
  const lines = takesLines.includes(true) ? kept.filter(isUnnamedLine) : [];
  const { rings, open } = closeChains(lines);
  const shapes = without(kept, lines).concat(rings, open);
  for (const set of named.filter((_, i) => takesLines[i])) for (const shape of open) set.add(shape);
  const hasNoName = (shape: Shape): boolean => !named.some((set) => set.has(shape));
  const [outline, obstacles, walls, openings] = ROLES.map((role, i) => {
    const [takesAll, takesRest] = [ALL, REST].map((word) => selectors[role].includes(word));
    const isTaken = (shape: Shape): boolean => takesAll || (takesRest && hasNoName(shape));
    return shapes.filter((shape) => named[i].has(shape) || (isFree(shape) && isTaken(shape)));
  });
  const cast = new Set([outline, obstacles, walls, openings].flat());
  return {
    outline,
    obstacles,
    walls,
    openings,
    spare: shapes.filter((shape) => isFree(shape) && !cast.has(shape)),
  };
}

function without(shapes: readonly Shape[], others: readonly Shape[]): Shape[] {
  const set = new Set(others);
  return shapes.filter((shape) => !set.has(shape));
}

/** Gives the `kept` shapes the roles that the selectors say. A zone gets one only if a selector names it. */
export function castOf(
  index: ShapeIndex,
  options: RoleOptions,
  kept: readonly Shape[],
  zoned: ReadonlySet<Shape>,
  note: Note,
): Cast {
  const chosen = chosenShapes(index, options, kept, zoned, note);
  const { openings } = chosen;
  // A shape that both flags take is an obstacle, unless that leaves no outline.
  const unblocked = without(chosen.outline, chosen.obstacles);
  const outline = unblocked.some(hasArea) ? unblocked : chosen.outline;
  const obstacles = without(chosen.obstacles, outline);
  const walls = without(chosen.walls, openings);
  const named = [options.outline ? outline : [], obstacles, walls].flat();
  const points = named.filter((shape) => !hasArea(shape) && !hasLines(shape));
  if (points.length > 0) note(`passed over what has no extent, such as points: ${labelsOf(points)}`);

  const chains = closeChains(without(outline, walls.concat(openings)));
  const floors = outline.filter(hasArea).concat(chains.rings);
  const enclosing = floors.length === 0 ? chains.open : [];
  const blockingLines = without(obstacles, walls.concat(openings))
    .filter(hasLines)
    .map((shape) => ({ ...shape, rings: [] }));
  // A solid wall blocks as an obstacle does, and no pen draws round it.
  const drawnWalls = walls
    .filter((shape) => hasArea(shape) || hasLines(shape))
    .map((shape) => (shape.isSolid ? { ...shape, rings: [] } : shape));
  return {
    outline: floors,
    obstacles: obstacles.concat(walls.filter((shape) => shape.isSolid)).filter(hasArea),
    walls: drawnWalls.concat(blockingLines, enclosing),
    openings,
    spare: chosen.spare.concat(floors.length > 0 ? chains.open : []),
  };
}
