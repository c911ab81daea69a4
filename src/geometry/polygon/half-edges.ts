/* Triangle t owns the half-edges 3t, 3t + 1 and 3t + 2, which run anticlockwise round it. */

export function nextHalf(half: number): number {
  return half % 3 === 2 ? half - 2 : half + 1;
}

export function previousHalf(half: number): number {
  return half % 3 === 0 ? half + 2 : half - 1;
}

export function triangleOf(half: number): number {
  return (half / 3) | 0;
}
