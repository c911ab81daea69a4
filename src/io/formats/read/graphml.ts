import { type Point, point } from "../../../geometry/exact/point.js";
import { InputError } from "../../../support/input-error.js";
import { at, counted, quoted } from "../../../support/messages.js";
import { type Contents, outlineFirst } from "../../floor-plan/shapes.js";
import { descendants, type Element, parseXml } from "../text/xml.js";

interface Node {
  readonly name: string;
  readonly point: Point;
  readonly neighbours: Node[];
}

/** Finds a node's coordinate by the key's name, since the ids differ from file to file. */
function coordinateReader(keys: readonly Element[], axis: "x" | "y"): (node: Element) => string {
  const name = new RegExp(`^((vertex-)?coord(inate)?[-_])?${axis}$`, "i");
  const key = keys.find(
    ({ attributes }) => attributes.for !== "edge" && name.test(attributes["attr.name"] ?? attributes.id ?? ""),
  );
  if (!key) throw new InputError(`no <key> is named "vertex-coordinate-${axis}" or "${axis}"`);
  const fallback = key.children.find((child) => child.name === "default");
  return (node) => {
    const data = node.children.find((child) => child.attributes.key === key.attributes.id) ?? fallback;
    if (!data) throw new InputError(`it has no ${axis} coordinate`);
    return data.text;
  };
}

function traceRings(nodes: readonly Node[]): Point[][] {
  const odd = nodes.find((node) => node.neighbours.length !== 2);
  if (odd)
    throw new InputError(
      `${odd.name} has ${counted(odd.neighbours.length, "neighbour")}, but a vertex of a ring has 2`,
    );
  const seen = new Set<Node>();
  const rings = nodes.map((first) => {
    const ring: Point[] = [];
    for (
      let node: Node | undefined = first;
      node && !seen.has(node);
      node = node.neighbours.find((next) => !seen.has(next))
    ) {
      seen.add(node);
      ring.push(node.point);
    }
    return ring;
  });
  return rings.filter((ring) => ring.length > 0);
}

/** GraphML with coordinates on its nodes, and undirected edges in any order. */
export function readGraphml(text: string): Contents {
  const elements = descendants(parseXml(text));
  const named = (name: string): Element[] => elements.filter((element) => element.name === name);
  const [x, y] = [coordinateReader(named("key"), "x"), coordinateReader(named("key"), "y")];
  const nodes = new Map<string, Node>();
  for (const element of named("node")) {
    const { id = "" } = element.attributes;
    const name = `node ${quoted(id)} on line ${element.line}`;
    if (nodes.has(id)) throw new InputError(`${name} repeats an earlier id`);
    nodes.set(id, { name, point: at(name, () => point(x(element), y(element))), neighbours: [] });
  }
  for (const { attributes, line } of named("edge")) {
    const [from, to] = [attributes.source ?? "", attributes.target ?? ""].map((id) => {
      const node = nodes.get(id);
      if (!node) throw new InputError(`the edge on line ${line} ends at ${quoted(id)}, which is no node`);
      return node;
    });
    if (from.neighbours.slice(0, 3).includes(to)) continue;
    from.neighbours.push(to);
    to.neighbours.push(from);
  }
  return { shapes: [{ rings: outlineFirst(traceRings([...nodes.values()])) }] };
}
