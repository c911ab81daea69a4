import fc from "fast-check";
import { expect, test } from "vitest";
import { sweep } from "../../support/sweep.js";
import { box, dxf, polyline, read } from "../formats/samples.js";
import { floorsOf } from "./floors-of.js";

const DOOR = 9;
const CLOSET = [7, 12];

/**
 * A row of rooms, in decimetres. Each wall between two has a door or none, and the first room may have an entrance. The last
 * may hold a closet that stands free, and have an open bay behind it.
 */
const buildings = fc.record({
  widths: fc.array(fc.integer({ min: 25, max: 60 }), { minLength: 2, maxLength: 4 }),
  depth: fc.integer({ min: 40, max: 80 }),
  doors: fc.array(fc.option(fc.integer({ min: 8, max: 22 }), { freq: 3 }), { minLength: 4, maxLength: 4 }),
  thickness: fc.constantFrom(0, 0, 1, 2, 3),
  hasSymbols: fc.boolean(),
  frame: fc.option(fc.integer({ min: 10, max: 60 }), { freq: 2 }),
  hasStray: fc.boolean(),
  degrees: fc.constantFrom(0, 0, 90, 30),
  extra: fc.constantFrom("none", "none", "closet", "bay"),
  bay: fc.integer({ min: 15, max: 60 }),
});

const sum = (values) => values.reduce((total, value) => total + value, 0);

function turning(degrees) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  return ([x, y]) => [x * cos - y * sin, x * sin + y * cos].map((value) => Number(value.toFixed(6)));
}

/** Its drawing, and what is known of its floor: a point in each room, points that are no floor, and the area. */
function drawn({ widths, depth, doors, thickness, hasSymbols, frame, hasStray, degrees, extra, bay }) {
  const turned = turning(degrees);
  const segment = ([a, b], [c, d]) => `0 LINE 10 ${a} 20 ${b} 11 ${c} 21 ${d}`;
  const line = (x0, y0, x1, y1) => segment(turned([x0, y0]), turned([x1, y1]));
  const ring = (...corners) => polyline(box(...corners).map(turned));
  const lefts = [...widths, 0].map((_, i) => sum(widths.slice(0, i)) + i * thickness);
  const end = lefts.at(-1);
  const entities = lefts.flatMap((right, i) => {
    const door = i < widths.length ? doors[i] : null;
    const left = right - thickness;
    const faces = [...new Set([left, right])].flatMap((x) => {
      const overhang = (i === 0 && x === left) || (i === widths.length && x === right) ? thickness : 0;
      const stops = door ? [-overhang, door, door + DOOR, depth + overhang] : [-overhang, depth + overhang];
      return stops.flatMap((y, k) => (k % 2 === 0 ? line(x, y, x, stops[k + 1]) : []));
    });
    if (!door) return faces;
    const jambs = thickness > 0 ? [door, door + DOOR].map((y) => line(left, y, right, y)) : [];
    const [x, y] = turned([right, door]);
    const symbol = [
      line(right, door, right + DOOR, door),
      `0 ARC 10 ${x} 20 ${y} 40 ${DOOR} 50 ${degrees} 51 ${degrees + 90}`,
    ];
    return [...faces, ...jambs, ...(hasSymbols ? symbol : [])];
  });
  for (const [i, width] of widths.entries())
    entities.push(...[0, depth].map((y) => line(lefts[i], y, lefts[i] + width, y)));
  if (thickness > 0) entities.push(...[-thickness, depth + thickness].map((y) => line(-thickness, y, end, y)));

  const innerDoors = doors.slice(1, widths.length).filter(Boolean).length;
  const known = {
    rooms: widths.length - innerDoors + (extra === "none" ? 0 : 1),
    area: sum(widths) * depth + innerDoors * DOOR * thickness,
    floor: widths.flatMap((width, i) => [
      turned([lefts[i] + width - 2, 2]),
      turned([lefts[i] + 3, (doors[i] ?? 9) + 3]),
    ]),
    notFloor: [turned([-6, 2]), ...lefts.map((right) => turned([right - thickness / 2, depth - 2]))],
  };
  if (extra === "closet") {
    const [width, length] = CLOSET;
    const [x, y, wall] = [end - thickness - 14, 15, Math.min(thickness, 1)];
    entities.push(ring(x, y, x + width, y + length));
    if (wall > 0) entities.push(ring(x - wall, y - wall, x + width + wall, y + length + wall));
    known.area -= (width + 2 * wall) * (length + 2 * wall) - width * length;
    known.floor.push(turned([x + 3, y + 3]));
  }
  if (extra === "bay") {
    for (const y of [-thickness, depth])
      entities.push(thickness > 0 ? ring(end, y, end + bay, y + thickness) : line(end, y, end + bay, y));
    known.area += bay * depth;
    known.floor.push(turned([end + bay - 2, depth / 2]));
  }
  if (hasStray) entities.push(line(0, -9, end / 2, -9));
  if (frame) {
    const corners = box(-9, -9, end + bay, depth + 9).map(turned);
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    entities.push(
      polyline(box(Math.min(...xs) - frame, Math.min(...ys) - frame, Math.max(...xs) + frame, Math.max(...ys) + frame)),
    );
  }
  return { file: dxf({ ENTITIES: entities.join(" ") }), ...known };
}

/** Expects the known floor, to within `slack` of its area, as the one that is taken or among those that are offered. */
function expectOffered({ file, rooms, area, floor, notFloor }, slack, options = {}) {
  const isRight = (plan) => {
    const holds = (point) => plan.rooms.some((room) => room.contains(point));
    const isSameArea = Math.abs(sum(plan.areas) - area) < slack + area / 500;
    return plan.rooms.length === rooms && isSameArea && floor.every(holds) && !notFloor.some(holds);
  };
  expect(floorsOf((all) => read(file, all), options).map(isRight)).toContain(true);
}

test("a random building in lines gives its floor, or a refusal that offers it", () => {
  fc.assert(
    // The entrance is shut somewhere in the thickness of its wall.
    fc.property(buildings, (building) => expectOffered(drawn(building), DOOR * building.thickness)),
    { seed: 27, numRuns: sweep(200) },
  );
});

test("its closet stays if more is solid than its walls need", () => {
  fc.assert(
    fc.property(buildings, fc.integer({ min: 1, max: 3 }), (building, thickness) => {
      const known = drawn({ ...building, thickness, extra: "closet", doors: [], frame: null, hasStray: false });
      expectOffered(known, 0, { walls: "all", solid: 8 });
    }),
    { seed: 28, numRuns: sweep(30) },
  );
});

/** A row of rooms as closed shapes alone: an outline, and partitions that may miss it by a hair, or a closet that stands free. */
const areaPlans = fc.record({
  widths: fc.array(fc.integer({ min: 25, max: 60 }), { minLength: 1, maxLength: 4 }),
  depth: fc.integer({ min: 40, max: 80 }),
  misses: fc.array(fc.constantFrom(0, 1e-5, 0.002, 0.03), { minLength: 6, maxLength: 6 }),
  degrees: fc.constantFrom(0, 90, 30),
});

test("a random building in closed shapes gives its floor, or a refusal that offers it", () => {
  fc.assert(
    fc.property(areaPlans, ({ widths, depth, misses, degrees }) => {
      const turned = turning(degrees);
      const lefts = [...widths, 0].map((_, i) => sum(widths.slice(0, i)) + 2 * i);
      const partitions = lefts.slice(1, -1).map((x, i) => box(x - 2, misses[2 * i], x, depth - misses[2 * i + 1]));
      const inner = partitions.length > 0 ? partitions : [box(5, 5, 5 + CLOSET[0], 5 + CLOSET[1])];
      const layer = partitions.length > 0 ? "8 walls" : "8 floor";
      const outline = polyline(box(0, 0, lefts.at(-1) - 2, depth).map(turned), "8 floor");
      const known = {
        file: dxf({ ENTITIES: [outline, ...inner.map((ring) => polyline(ring.map(turned), layer))].join(" ") }),
        rooms: inner.length + 1,
        area: sum(widths) * depth,
        floor: widths.map((_, i) => turned([lefts[i] + 8, 8])),
        notFloor: lefts.slice(1).map((x) => turned([x - 1, 8])),
      };
      expectOffered(known, 0);
      if (partitions.length > 0) expectOffered(known, 0, { outline: "layer=floor", obstacles: "layer=walls" });
    }),
    { seed: 29, numRuns: sweep(100) },
  );
});
