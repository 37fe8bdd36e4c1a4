import type { NumberLine } from './number-line.js';

/**
 * The cuts with the least within-cluster sum of squares, for `count` up to the line's length. A dynamic program adds
 * one cluster at a time; the best last cut only moves right as the run grows, so halving gives O(count · n log n).
 */
export function optimalCuts({ length, counts, sums }: NumberLine, count: number): number[] {
  const centre = sums[length] / counts[length];
  // The total sum of squares is fixed, so the least within clusters is the most between them.
  const between = (from: number, to: number): number => {
    const size = counts[to] - counts[from];
    return (sums[to] - sums[from] - size * centre) ** 2 / size;
  };

  let best = Float64Array.from({ length: length + 1 }, (_, to) => (to === 0 ? 0 : between(0, to)));
  const lastCuts: Int32Array[] = [];
  for (let clusters = 2; clusters <= count; clusters++) {
    const next = new Float64Array(length + 1).fill(-Infinity);
    const lastCut = new Int32Array(length + 1);
    const fill = (firstEnd: number, lastEnd: number, lowest: number, highest: number): void => {
      if (firstEnd > lastEnd) return;
      const end = (firstEnd + lastEnd) >> 1;
      for (let cut = lowest; cut <= highest && cut < end; cut++) {
        const value = best[cut] + between(cut, end);
        if (value <= next[end]) continue;
        next[end] = value;
        lastCut[end] = cut;
      }
      fill(firstEnd, end - 1, lowest, lastCut[end]);
      fill(end + 1, lastEnd, lastCut[end], highest);
    };
    fill(clusters, length - (count - clusters), clusters - 1, length - 1);
    lastCuts.push(lastCut);
    best = next;
  }

  const cuts = [length];
  for (const lastCut of lastCuts.reverse()) cuts.push(lastCut[cuts[cuts.length - 1]]);
  return [0, ...cuts.reverse()];
}
