import { expect, test } from "vitest";
import { polygon } from "../../../src/index.js";
import { box, read, walls } from "./samples.js";

const svg = (body, options = {}) => read(`<svg viewBox="0 0 100 100">${body}</svg>`, options);
const UNIT = '<rect width="1" height="2"/>';

test.each([
  ['<path d="m.1.2h.2v.4l-.2 0z"/>', box(0.1, 0.2, 0.3, 0.6)],
  ['<polyline fill="none" points="0,0 1,0 1,2 0,2 0,0"/>', box(0, 0, 1, 2)],
  [`<g transform="translate(.1) scale(3, .1)">${UNIT}</g>`, box(0.1, 0, 3.1, 0.2)],
  [`<g transform="translate(5 5)"><g transform="rotate(90 1 0)">${UNIT}</g></g>`, box(4, 4, 6, 5)],
  [`<g transform="matrix(0 1 1 0 7 0)">${UNIT}</g>`, box(7, 0, 9, 1)],
  [
    `<g transform="skewX(45)">${UNIT}</g>`,
    [
      [0, 0],
      [1, 0],
      [3, 2],
      [2, 2],
    ],
  ],
  ['<defs><rect id="a" width="1" height="2"/></defs><use href="#a" x="3" transform="scale(2)"/>', box(6, 0, 8, 4)],
  [`<symbol id="a" viewBox="0 0 1 2">${UNIT}</symbol><use href="#a" width="10" height="10"/>`, box(2.5, 0, 7.5, 10)],
  [`<svg x="1" width="4" height="4" viewBox="0 0 1 2" preserveAspectRatio="none">${UNIT}</svg>`, box(1, 0, 5, 4)],
  [`${UNIT}<g fill="none" stroke="black">${UNIT}</g>`, box(0, 0, 1, 2)],
  ['<rect width="1in" height="50%"/>', box(0, 0, 96, 50)],
  [`<rect width="100" height="100" fill="#fff"/>${UNIT}`, box(0, 0, 1, 2)],
  ['<rect width="100" height="100" fill="#fff"/>', box(0, 0, 100, 100)],
  [
    `<style>.off { display: none }</style><circle class="off" r="5"/><g style="display:none"><circle r="5"/></g><text>A</text>${UNIT}`,
    box(0, 0, 1, 2),
  ],
  ['<svg x="1" width="2" height="3"><rect x="-5" width="50" height="1"/></svg>', box(1, 0, 3, 1)],
  ['<svg x="1" width="2" height="3" overflow="visible"><rect width="50" height="1"/></svg>', box(1, 0, 51, 1)],
  [
    `<switch><rect systemLanguage="de" width="5" height="5"/><foreignObject requiredExtensions="x"/>${UNIT}</switch>`,
    box(0, 0, 1, 2),
  ],
])("%s is exact", (body, ring) => {
  expect(svg(body).walls).toEqual(walls(polygon(ring)));
});

test.each([
  ["#pillar{display:none} .a.b{display:inline}", false],
  ["g .a{display:none} .b{display:inline}", false],
  ["svg > .a{display:none}", true],
  ["rect + g :not(.c){display:none}", false],
  ["[id=pillar]{display:none} g .a{display:inline}", true],
  [".a{content:'}';display:/* no */ none}", false],
  ["#hall > g > rect[x='1']{display:none}", false],
  [".a{visibility:hidden}", true],
  [".a{visibility:hidden !important}", false],
  ["@media screen{.a{display:none}} @media print{.a{display:inline}}", false],
  ["@import url(x); .a:hover{display:none} @font-face{src:url(y)}", true],
])("by the sheet %s, that the pillar shows is %s", (sheet, shows) => {
  const pillar = '<rect id="pillar" class="a b" x="1" y="1" width="1" height="1" style="visibility:visible"/>';
  const body = `<style>${sheet}</style><g id="hall"><rect width="9" height="4"/><g>${pillar}</g></g>`;
  expect(svg(body).areas).toEqual([shows ? 35 : 36]);
});

test("a rule that is not understood is named", () => {
  expect(svg(`<style>g::part(a){display:none}</style>${UNIT}`).notes).toContain('"g::part(a)"');
});

test("subpaths are holes, or separate rooms, or follow the fill rule where they overlap", () => {
  expect(svg('<path fill-rule="evenodd" d="M1 1h1v1h-1zM0 0h9v9h-9z"/>')).toMatchObject({ areas: [80], notes: "" });
  expect(svg('<path d="M0 0h9v9h-9zm1 1h1v1h-1z"/>')).toMatchObject({
    areas: [80],
    notes: expect.stringContaining("read as holes"),
  });
  expect(svg('<path d="M0 0h2v2h-2zM5 0h1v1h-1z"/>').areas).toEqual([4, 1]);
  expect(svg('<path d="M0 0h2v2h-2zM1 1h2v2h-2z"/>').areas).toEqual([7]);
  expect(svg('<path fill-rule="evenodd" d="M0 0h2v2h-2zM1 1h2v2h-2z"/>').areas).toEqual([6]);
});

test("shapes are chosen by id, class, group and colour", () => {
  const body =
    '<rect id="hall" width="9" height="4"/><g id="walls" fill="red"><rect class="a wall" x="5" y="-1" width="1" height="6"/></g>';
  for (const obstacles of ["class=wall", "group=walls", "fill=red", "shape=2", "rest"]) {
    expect(svg(body, { outline: "id=hall", obstacles }).areas).toEqual([20, 12]);
  }
  expect(() => svg(body)).toThrow(/its shapes overlap/);
});

test("a blank page is not silently taken for paper or for floor", () => {
  const [paper, pillar] = ['<rect width="100" height="100" fill="white"/>', '<rect x="5" y="5" width="1" height="1"/>'];
  expect(svg(paper + pillar).notes).toContain("as the paper");
  expect(() => svg(paper + pillar + UNIT)).toThrow(/may be the paper, or the floor/);
  expect(svg(paper + pillar + UNIT, { outline: "shape=1", obstacles: "rest" }).areas).toEqual([9997]);
});

test("a wall that is only a stroke is never dropped in silence", () => {
  const body = '<rect width="9" height="4"/><line class="wall" x2="5" y2="2"/>';
  expect(svg(body).notes).toContain("<line> on line 1");
  expect(svg(body, { obstacles: "class=wall" }).rooms[0].reflexVertices).toHaveLength(2);
});

function distanceToWalls(room, x, y) {
  return Math.min(
    ...room.edges.map(({ from, to, length }) => {
      const t = Math.max(
        0,
        Math.min(1, ((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y)) / length ** 2),
      );
      return Math.hypot(from.x + t * (to.x - from.x) - x, from.y + t * (to.y - from.y) - y);
    }),
  );
}

const turn = (angle) => [Math.cos(angle), Math.sin(angle)];
const cubic = (t) => [30 * t, 90 * t * (1 - t)];

test.each([
  ['<circle cx="5" cy="5" r="4"/>', (t) => turn(2 * Math.PI * t).map((value) => 5 + 4 * value)],
  [
    '<ellipse rx="4" ry="1" transform="scale(10)"/>',
    (t) => turn(2 * Math.PI * t).map((value, i) => value * [40, 10][i]),
  ],
  ['<rect width="9" height="9" rx="2"/>', (t) => turn((Math.PI * t) / 2).map((value) => 7 + 2 * value)],
  ['<path d="M4 0A4 4 0 1 1 0 -4z"/>', (t) => turn(1.5 * Math.PI * t).map((value) => 4 * value)],
  ['<path d="M4 0a4 4 0 00-4-4z"/>', (t) => turn(-0.5 * Math.PI * t).map((value) => 4 * value)],
  ['<path d="M0 4A2 1 90 0 1 0 -4z"/>', (t) => turn(Math.PI * (0.5 + t)).map((value, i) => value * [2, 4][i])],
  ['<path d="M0 0C10 30 20 30 30 0z"/>', cubic],
  ['<path d="M-30 0c10 -30 20 -30 30 0s20 30 30 0V-50H-30z"/>', cubic],
  ['<path d="M-2 0Q-1 -2 0 0T2 0V-5H-2z"/>', (t) => [2 * t, 4 * t * (1 - t)]],
])("%s is followed to the stated tolerance", (body, curve) => {
  for (const curveTolerance of [0.2, 0.01, undefined]) {
    const { rooms, notes } = svg(body, { curveTolerance });
    const stated = Number(/within (\S+)/.exec(notes)[1]);
    expect(stated).toBeLessThanOrEqual(curveTolerance ?? 0.08);
    for (let i = 0; i <= 97; i++) expect(distanceToWalls(rooms[0], ...curve(i / 97))).toBeLessThanOrEqual(stated);
  }
});

test.each([
  ['<polygon points="0 0 4 0 4"/>', /<polygon> on line 1: .*do not pair up/],
  ['<polygon points="0 0 4 4 4 0 0 4"/>', /crosses/],
  ['<path d="M0 0 4 0 0 4z 7"/>', /path data is broken/],
  ['<path d="M0 0 L4"/>', /path data is broken/],
  ['<rect width="2em" height="1"/>', /width of "2em"/],
  [`<g transform="spin(3)">${UNIT}</g>`, /is not a transform/],
  ['<use href="other.svg#a"/>', /not in this file/],
  ['<path d="M0 0Q1e300 1e300 1 0z"/>', /limit|too large/],
])("%s is refused", (body, message) => {
  expect(() => svg(body, { curveTolerance: 0.1 })).toThrow(message);
});
