import { resolve } from "node:path";

export function fileURLToPath(url: string | URL): string {
  return decodeURIComponent(new URL(url).pathname);
}

export function pathToFileURL(path: string): URL {
  const names = resolve(path).split("/").map(encodeURIComponent);
  return new URL(`file://${names.join("/")}${path.endsWith("/") ? "/" : ""}`);
}
