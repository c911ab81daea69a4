import { instanceClasses } from "./generate.js";

/** AGPLib's names, and ours. Archivers on Windows and macOS put another character for AGPLib's colon. */
const PATTERNS: readonly (readonly [string, RegExp])[] = [
  ["simple", /^randsimple-(\d+)-\d+$/],
  ["ortho", /^random-(\d+)-\d+$/],
  ["von-koch", /^randvon-(\d+)-\d+$/],
  ["simple-simple", /^g\w_simple-simple_\d+(?:%3A|\D)(\d+)v-\d+h_\d+$/i],
  ["ortho-ortho", /^g\w_ortho-ortho_\d+(?:%3A|\D)(\d+)v-\d+h_\d+$/i],
  ["spike", /^spike(\d+)n\d+$/],
  ...instanceClasses.map((name) => [name, new RegExp(`^${name}-(\\d+)(?:-\\d+)?$`)] as const),
];

/** The class and size that a file's name, without its extension, gives away. */
export function labelsInName(name: string): { class: string; n: number } | undefined {
  for (const [className, pattern] of PATTERNS) {
    const match = pattern.exec(name);
    if (match) return { class: className, n: Number(match[1]) };
  }
  return undefined;
}
