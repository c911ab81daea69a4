import { InputError } from "../../../support/input-error.js";

export function needsNode(what: string): InputError {
  const advice = "Download the notebook, and open it with: npx agplab lab";
  return new InputError(`${what} needs Node, and this notebook runs in a browser. ${advice}`);
}

/** A function that stands for one of Node's, and says so when it is called. */
export function refusal(what: string): () => never {
  // It is no arrow function, since it may stand for a class.
  return function refuse(): never {
    throw needsNode(what);
  };
}
