// Follows the derivations of a VIPR file by the format's specification. `npm run bench -- certificates --vipr` uses
// VIPR's own checker instead. All multipliers of one derivation have the same denominator in our files.
import assert from "node:assert";

/** The lower bound on the objective that the last derivation proves. Throws if a derivation does not follow. */
export function viprBound(text: string): number {
  const words = text.split(/\s+/);
  let at = words.indexOf("OBJ") + 2;
  const next = () => words[at++];
  const pairs = () => Array.from({ length: Number(next()) }, () => [Number(next()), next()]);
  const objective = pairs();

  /** Every constraint is turned into the form ≥. */
  function constraint() {
    next();
    const sign = next() === "G" ? 1n : -1n;
    const right = sign * BigInt(next());
    const isObjective = words[at] === "OBJ";
    if (isObjective) next();
    const left = new Map((isObjective ? objective : pairs()).map(([c, factor]) => [c, sign * BigInt(factor)]));
    return { sign, left, right, isObjective, assumptions: new Set() };
  }
  const sameLeft = (a, b, scale) =>
    [...a.left.keys(), ...b.left.keys()].every((c) => (a.left.get(c) ?? 0n) === scale * (b.left.get(c) ?? 0n));
  const isAbsurd = ({ left, right }) => right > 0n && [...left.values()].every((factor) => factor === 0n);
  const implies = (a, b) => isAbsurd(a) || (sameLeft(a, b, 1n) && a.right >= b.right);

  assert(next() === "CON");
  const [count] = [Number(next()), next()];
  const all = Array.from({ length: count }, constraint);
  at = words.indexOf("DER") + 1;
  for (let left = Number(next()); left > 0; left--) {
    const stated = constraint();
    const [, kind] = [next(), next()];
    if (kind === "asm") stated.assumptions.add(all.length);
    else if (kind === "uns") {
      const [first, one, second, other] = [next(), next(), next(), next()].map(Number);
      assert(implies(all[first], stated) && implies(all[second], stated));
      assert(sameLeft(all[one], all[other], -1n) && all[one].right + all[other].right === 1n);
      const without = (number, dropped) => [...all[number].assumptions].filter((kept) => kept !== dropped);
      stated.assumptions = new Set([...without(first, one), ...without(second, other)]);
    } else {
      const terms = pairs().map(([number, multiplier]) => [all[number], ...`${multiplier}/1`.split("/").map(BigInt)]);
      const scale = terms[0][2];
      const sum = { left: new Map(), right: 0n };
      for (const [term, numerator, denominator] of terms) {
        const weight = numerator * term.sign * (terms[0][1] * terms[0][0].sign > 0n ? 1n : -1n);
        assert(weight > 0n && denominator === scale && (kind === "rnd" || scale === 1n));
        for (const [c, factor] of term.left) sum.left.set(c, (sum.left.get(c) ?? 0n) + weight * factor);
        sum.right += weight * term.right;
        for (const assumption of term.assumptions) stated.assumptions.add(assumption);
      }
      assert(isAbsurd(sum) || (sameLeft(sum, stated, scale) && sum.right > scale * (stated.right - 1n)));
    }
    assert(next() === "}" && next() === "-1");
    all.push(stated);
  }
  const last = all.at(-1);
  assert(last.isObjective && last.assumptions.size === 0);
  return Number(last.right);
}
