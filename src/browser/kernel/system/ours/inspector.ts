import type * as inNode from "../../../../study/experiments/node/closures/inspector.js";
import { InputError } from "../../../../support/input-error.js";
import { packageExport } from "./imports.js";

/** A browser shows nothing inside a function. Those of cells and helper files tell it themselves, and never get here. */
export class Inspector implements Pick<inNode.Inspector, keyof inNode.Inspector> {
  internalsOf(fn: object): inNode.Internals {
    if (packageExport(fn)) return { scopes: [], script: "", url: "" };
    throw new InputError(
      "in a browser, a function that `bind` or a package has made cannot be copied: make it inside your own function",
    );
  }

  close(): void {}
}
