// On a line, every k-means cluster is a run of the sorted values, so a clustering is a list of cuts.
import type { Clusters } from './clusters.js';

/** The distinct values of a sample in ascending order, measured from the least, with running totals. */
export interface NumberLine {
  origin: number;
  length: number;
  values: Float64Array;
  /** The number of points before each value, and before the end. */
  counts: Float64Array;
  /** The sum of the points before each value, and before the end. */
  sums: Float64Array;
}

let scratch = new Float64Array(0);

/** The line of an ascending sample. It is valid until the next call: allocating would double the study's clustering time. */
export function numberLine(ascending: Float64Array): NumberLine {
  const n = ascending.length;
  if (scratch.length < 3 * n + 2) scratch = new Float64Array(3 * n + 2);
  const values = scratch.subarray(0, n);
  const counts = scratch.subarray(n, 2 * n + 1);
  const sums = scratch.subarray(2 * n + 1);
  const origin = ascending[0];
  let length = 0;
  let sum = 0;
  for (let i = 0; i < n; i++) {
    const value = ascending[i] - origin;
    if (i === 0 || value !== values[length - 1]) {
      values[length] = value;
      counts[length] = i;
      sums[length++] = sum;
    }
    sum += value;
  }
  counts[length] = n;
  sums[length] = sum;
  return { origin, length, values, counts, sums };
}

/** The clusters that start at `cuts`, which rise strictly from 0 and end with the line's length. */
export function clustersAtCuts({ origin, length, values, counts, sums }: NumberLine, cuts: number[]): Clusters {
  const clusters: Clusters = { centres: [], sizes: [], probabilities: [] };
  for (let j = 1; j < cuts.length; j++) {
    const from = cuts[j - 1];
    const to = cuts[j];
    const size = counts[to] - counts[from];
    clusters.centres.push(origin + (to - from === 1 ? values[from] : (sums[to] - sums[from]) / size));
    clusters.sizes.push(size);
    clusters.probabilities.push(size / counts[length]);
  }
  return clusters;
}
