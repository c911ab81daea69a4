import type { Point } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { GALLERY_FORMAT } from "../../io/formats/read/json.js";
import type { StoredSolution } from "../../io/formats/read-solution.js";
import { numberText } from "./number-text.js";
import type { Scene } from "./scene.js";

/** The guards, with the problem and the headings that they are for, unless that is the plainest problem of all. */
export function storedGuards({ model, guards, headings }: Scene): StoredSolution {
  const { problem } = model;
  if (JSON.stringify(problem) === JSON.stringify({ guards: "point", cover: "area" })) return { guards };
  return { problem, guards, ...(model.hasHeadings && { headings }) };
}

function numberCode(value: Point["exactX"]): string {
  const text = numberText(value);
  return `${Number(text)}` === text ? text : `"${text}"`;
}

function pointsCode(points: readonly Point[]): string {
  return `[${points.map((p) => `[${numberCode(p.exactX)}, ${numberCode(p.exactY)}]`).join(", ")}]`;
}

function ringsCode(rings: readonly (readonly Point[])[]): string {
  return `[${rings.map(pointsCode).join(", ")}]`;
}

/** A call that makes the floor. `polygon` knows only one room in the plain plane. */
function floorCall(rooms: readonly Polygon[]): { name: string; args: string } {
  const [{ outline, holes, axes, system }] = rooms;
  if (rooms.length === 1 && axes === "plane" && system === undefined)
    return { name: "polygon", args: pointsCode(outline) + (holes.length > 0 ? `, ${ringsCode(holes)}` : "") };
  const head = JSON.stringify({ format: GALLERY_FORMAT, axes, system }).slice(1, -1);
  const args = `{${head},"rooms":[${rooms.map((room) => ringsCode(room.rings)).join(", ")}]}`;
  return { name: rooms.length === 1 ? "readGallery" : "readFloorPlan", args };
}

/** The scene as a notebook cell, which shows it again. */
export function codeOf(scene: Scene): string {
  const { problem, guards, headings } = storedGuards(scene);
  const { input } = scene;
  const floor = floorCall(scene.model.rooms);
  const types = ["PointLike", input && "ReadOptions", problem && "SolveOptions"].filter(Boolean);
  const options = ["guards", headings && "headings", problem && "problem"].filter(Boolean);
  const lines = [
    `import { explore, ${floor.name}, ${types.map((name) => `type ${name}`).join(", ")} } from "agplab";`,
    input && `const readWith: ReadOptions = ${JSON.stringify(input)}; // how the gallery's file was read`,
    `const gallery = ${floor.name}(${floor.args});`,
    `const guards: PointLike[] = ${pointsCode(guards)};`,
    headings && `const headings: number[] = [${headings.join(", ")}];`,
    problem && `const problem: SolveOptions = ${JSON.stringify(problem)};`,
    `explore(gallery, { ${options.join(", ")} });`,
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}
