// `npm run docs`: writes docs/api.md.
import { writeFileSync } from "node:fs";
import { formatReference } from "./reference.mjs";
import { readSurface } from "./surface.mjs";

writeFileSync(new URL("../api.md", import.meta.url), formatReference(readSurface()));
