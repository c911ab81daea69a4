import { PALETTE } from "../../io/formats/write/scene.js";

const [blue, orange, , , sky, vermilion, yellow] = PALETTE.map((hex) => `#${hex}`);

/** Whatever must be told apart differs in lightness, shape or pattern too, and never in hue alone. */
export const COLOURS = {
  ink: "#1b2333",
  ground: "#e9ecf1",
  grid: "#1b233314",
  plain: "#ffffff",
  lit: "#fff8dc",
  unneeded: "#c9ced8",
  dark: "#3b4767",
  glow: orange,
  chosen: blue,
  fault: vermilion,
  light: yellow,
  shadow: `${sky}66`,
  window: "#1b233340",
} as const;

export interface Marker {
  readonly shape: "disc" | "diamond" | "square" | "cross";
  readonly fill: string;
  readonly edge: string;
}

export const MARKERS = {
  guard: { shape: "disc", fill: vermilion, edge: "#fff" },
  chosenGuard: { shape: "disc", fill: blue, edge: "#fff" },
  witness: { shape: "diamond", fill: "#fff", edge: COLOURS.ink },
  notedWitness: { shape: "diamond", fill: blue, edge: "#fff" },
  vertex: { shape: "square", fill: "#fff", edge: COLOURS.ink },
  chosenVertex: { shape: "square", fill: blue, edge: "#fff" },
  candidate: { shape: "cross", fill: "#0000", edge: vermilion },
  handle: { shape: "disc", fill: "#fff", edge: COLOURS.ink },
  speck: { shape: "disc", fill: "#0000", edge: COLOURS.dark },
  cursor: { shape: "cross", fill: "#0000", edge: blue },
} as const satisfies Record<string, Marker>;
