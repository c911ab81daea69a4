import { type CoverMatrix, coverCounts, submatrix } from "./matrix.js";
import { labelComponents } from "./reduce.js";

/**
 * The better of two sets of columns, place by place. Where they differ they form clusters, linked by the rows that no
 * shared column covers, and each cluster can be decided alone. It goes to `rival`, which need not be a cover, if that
 * covers its rows with no more columns than `cover` does. So the result is a cover, and no larger.
 */
export function recombine(matrix: CoverMatrix, cover: readonly number[], rival: ReadonlySet<number>): number[] {
  const inCover = new Set(cover);
  const shared = cover.filter((c) => rival.has(c));
  const own = cover.filter((c) => !rival.has(c));
  const differing = [...own, ...[...rival].filter((c) => !inCover.has(c))];
  const newRow = coverCounts(matrix, shared);
  let open = 0;
  for (let row = 0; row < newRow.length; row++) newRow[row] = newRow[row] > 0 ? -1 : open++;
  const difference = submatrix(matrix, differing, newRow, open);
  const { start, rows } = difference;
  const { labels, count } = labelComponents(difference);
  const clusters = differing.map((_, k) => (start[k] < start[k + 1] ? labels[rows[start[k]]] : -1));
  const excess = new Float64Array(count);
  clusters.forEach((cluster, k) => {
    if (cluster >= 0) excess[cluster] += k < own.length ? -1 : 1;
  });
  const rivalCovers = new Uint8Array(open);
  for (let i = start[own.length]; i < rows.length; i++) rivalCovers[rows[i]] = 1;
  for (let row = 0; row < open; row++) if (!rivalCovers[row]) excess[labels[row]] = Number.POSITIVE_INFINITY;
  const stays = (k: number): boolean => {
    const isOwn = k < own.length;
    const rivalLoses = excess[clusters[k]] > 0;
    return clusters[k] >= 0 && isOwn === rivalLoses;
  };
  return shared.concat(differing.filter((_, k) => stays(k)));
}
