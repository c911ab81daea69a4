// A notebook in a browser sees what others have stored only at its next cell, so a claim would tell nobody anything.
import type * as inNode from "../../../../study/experiments/node/store/claims.js";

export const claimedKeys: typeof inNode.claimedKeys = () => new Set();

export const claim: typeof inNode.claim = () => () => {};
